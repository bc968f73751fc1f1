/** The fields of a Scene that only paths read. They are all 0 until `PackedWorld.addEmitters` is called. */
export const PATH_SCENE_FIELDS = {
  lightTree: "*Cluster",
  /** The light of an environment that is one colour. */
  evenSky: "Rgb",
  /** The library's EnvironmentTable, if the environment is sampled. */
  skyChances: "*Chance",
  skyColumns: "int",
  skyRows: "int",
  /** Set if any material needs them. */
  glossTable: "*LayerAlbedo",
  anisotropyTable: "*LayerAlbedo",
  sheenTable: "*LayerAlbedo",
} as const;

/** The records that those fields lead to. */
export const PATH_RECORDS = {
  /** An emissive triangle's corners, or sphere's axes, in the world, with the power of its leaf up to this one. */
  Emitter: { a: "Vec3", b: "Vec3", c: "Vec3", powerSoFar: "real", placement: "*Placement", face: "uint" },
  /** The library's Cluster. `first` and `second` are its halves, and what follows them is for a leaf. */
  Cluster: {
    center: "Vec3",
    radius: "real",
    reach: "Vec3",
    facing: "Vec3",
    power: "real",
    parent: "*Cluster",
    first: "*Cluster",
    second: "*Cluster",
    emitters: "*Emitter",
    emitterCount: "int",
    facesInLeaf: "int",
    /** Whether its shape is flat and hides no part of itself. If so, it has this normal. */
    isFlat: "int",
    normal: "Vec3",
  },
  Chance: { soFar: "float" },
  LayerAlbedo: { total: "float", glancing: "float" },
} as const;

/** What the SIMD kernel works in at a path's vertex. */
export const VERTEX_RECORDS = {
  /** What a path needs to know about a hit, beside its Surface. `scattered` is the share that is not absorbed. */
  Vertex: {
    lobes: "*LobeWeights",
    /** Where `lobes` points, if maps vary it. */
    mappedLobes: "LobeWeights",
    eye: "Vec3",
    share: "Rgb",
    scattered: "real",
    /** Whether any of that is spread over many directions, so that light sampling can find it. */
    isRough: "int",
    /** Whether it lies within glass of its own material, and so is as good as absent. */
    isInner: "int",
    /** What a light that is being sampled gives off. */
    light: "Rgb",
    facet: "Vec3",
    stretchedEye: "Vec3",
    layers: "Layers",
    /** What `chooseLeaf` leaves. */
    leafChance: "real",
    /** What `sampleLight` leaves: the emitter, and the solid angle of its leaf if that was sampled. */
    emitter: "*Emitter",
    solidAngle: "real",
    cornersSeen: "Vec3[3]",
  },
  Receiver: { point: "Vec3", normal: "Vec3", isTwoSided: "int" },
  /** The library's Layers. `faint` is what a non-metal reflects head on, and `color` that of the lobe in hand. */
  Layers: {
    diffuse: "Rgb",
    translucent: "Rgb",
    sheen: "Rgb",
    headOn: "Rgb",
    glancing: "Rgb",
    wall: "Rgb",
    film: "Rgb",
    faint: "Rgb",
    color: "Rgb",
    sheenAlpha: "real",
    alpha: "real",
    stretch: "real",
    /** Where `stretch` is not 1, the cosines with the tangent of the eye, and of the light in hand. */
    eyeAlong: "real",
    lightAlong: "real",
    glass: "real",
    eta: "real",
    coat: "real",
    coatAlpha: "real",
    matteChance: "real",
    translucentChance: "real",
    glossChance: "real",
    wallChance: "real",
    coatChance: "real",
  },
} as const;
