/** Pairs of rays in one bundle. */
export const BUNDLE_PAIRS = 32;

/** The most shapes that a bundle is tested against. With more in its way, its rays are traced one at a time. */
export const MOST_CANDIDATES = 24;

/** The most parts of a CSG shape that a bundle takes on at once. Their truth table has 64 bits. */
export const MOST_OPERANDS = 6;

/** What the SIMD kernel traces bundles in. Each `real[2]` is one vector, with a lane for each ray of a pair. */
export const BUNDLE_RECORDS = {
  Vec3Pair: { x: "real[2]", y: "real[2]", z: "real[2]" },
  RgbPair: { red: "real[2]", green: "real[2]", blue: "real[2]" },
  /** Two rays with their nearest hits, and what a Bounce has. */
  RayPair: {
    origin: "Vec3Pair",
    direction: "Vec3Pair",
    t: "real[2]",
    /** Addresses, as reals so that they can be compared and blended alongside t. */
    placement: "real[2]",
    /** Set only on rays from the camera, in a world that moves. */
    time: "real[2]",
    strength: "real[2]",
    weight: "real[2]",
    u: "real[2]",
    v: "real[2]",
    face: "uint[2]",
    seed: "uint[2]",
    /** Where their light is gathered. */
    sum: "*RgbPair",
    /** For shadow rays, where they come from. */
    surface: "*SurfacePair",
  },
  SurfacePair: {
    overPoint: "Vec3Pair",
    normal: "Vec3Pair",
    reflected: "Vec3Pair",
    /** Set on smooth meshes only. `side` is −1 from inside, and else 1. */
    trueNormal: "Vec3Pair",
    side: "real[2]",
    color: "RgbPair",
    cosine: "real[2]",
    /** For the light in hand: Phong's terms, and how many of its points are seen, each summed over those points. */
    diffuse: "real[2]",
    specular: "real[2]",
    lit: "real[2]",
    /** The two seeds of its jitter, twice over. */
    lightSeeds: "uint[4]",
    /** Where the rays entered the shape that they hit, if they are inside it; else −∞. */
    enteredHit: "real[2]",
    /** Of the other shapes that they are inside, the last entered. */
    enteredOther: "real[2]",
    other: "real[2]",
    n1: "real[2]",
    n2: "real[2]",
  },
  /** A convex part of a CSG shape, and where the pair in hand enters and leaves it: at ∞ if it misses. */
  Operand: { entry: "real[2]", exit: "real[2]", shape: "*Placement" },
  /** One axis of a bundle's rays: at t they all lie between low + t / lowPace and high + t / highPace. */
  Spread: { low: "float", high: "float", lowPace: "float", highPace: "float" },
} as const;
