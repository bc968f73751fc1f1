/** The largest inputs that Raylight accepts. Anything larger is refused before memory is set aside for it. */
export const LIMITS = {
  /** Pixels along one side of a picture or texture. */
  pictureSide: 32_768,
  /** Pixels in a picture or texture. */
  picturePixels: 150_000_000,
  /** Samples in each pixel. */
  samples: 1_048_576,
  /** Bounces of one ray. */
  depth: 64,
  /** Cells along one edge of an area light. */
  lightSteps: 128,
  /** Levels of groups and CSG within one another, and of patterns within patterns. */
  nesting: 512,
  /** Shapes in a world once every group is expanded. A mesh counts as one. */
  placements: 2_000_000,
  /** Patterns that blending makes one pattern consult for a single point. */
  patternLookups: 1024,
  /** Triangles in one mesh. */
  triangles: 30_000_000,
} as const;
