/** The rays in one packet. Each has a bit of a 32-bit mask. */
export const PACKET_RAYS = 32;

/** What the SIMD kernel takes packets through hierarchies with. */
export const PACKET_RECORDS = {
  /** A ray as boxes are tested against it. The fourth lanes hold where its range starts and ends. */
  BoxRay: { origin: "float[4]", pace: "float[4]", bit: "uint[4]" },
  /** `entry` is where the ray numbered `last` enters the box. */
  PacketVisit: { child: "uint", rays: "uint", entry: "float", last: "int" },
  PacketWalk: {
    /** For each box of the node in hand, the rays that meet it, and where the last of them enters it. */
    struck: "uint[4]",
    entries: "float[4]",
    slack: "float[4]",
    /** The least and the most of each number of the rays, which bound a beam that holds them all. */
    least: "BoxRay",
    most: "BoxRay",
    rays: `BoxRay[${PACKET_RAYS}]`,
    stack: "PacketVisit[256]",
    /** Takes what is read only to bring it into the cache. */
    touched: "uint",
  },
  /** A ray in float32. Each fourth lane holds the sum of the sizes of the other three. */
  RoughRay: { origin: "float[4]", direction: "float[4]" },
  Vec3Quad: { x: "float[4]", y: "float[4]", z: "float[4]" },
  /** The faces of a leaf in float32, side by side. */
  RoughLeaf: {
    p1: "Vec3Quad",
    e1: "Vec3Quad",
    e2: "Vec3Quad",
    normal: "Vec3Quad",
    /** At least how large each is, and how far from the origin it reaches. */
    size: "float[4]",
    reach: "float[4]",
    blur: "float[4]",
    leastDoubt: "float[4]",
    /** A bit for each lane that has a face of its own. */
    faces: "int",
  },
  /** One ray of a packet, with its query. `faces` are those of the leaf in hand that it may meet. */
  PacketRay: { rough: "RoughRay", ray: "Ray", hit: "Hit", objectRay: "Ray", sheared: "ShearedRay", faces: "int" },
  Packet: {
    /** The rays whose `sheared` is ready for the mesh in hand. */
    sheared: "uint",
    rays: `PacketRay[${PACKET_RAYS}]`,
    leaf: "RoughLeaf",
    worldWalk: "PacketWalk",
    meshWalk: "PacketWalk",
  },
} as const;
