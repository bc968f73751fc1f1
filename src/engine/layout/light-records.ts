/** The lights beyond the book's. These are among the scene's records. */
export const LIGHT_RECORDS = {
  /** What a bulb, a spotlight or a directional light has beside its Light, which is a point light. */
  Punctual: {
    /** The way that it shines. */
    direction: "Vec3",
    /** The cosines of the angles at which its beam starts to fade, and ends. Both are below −1 if it has no edge. */
    inner: "real",
    outer: "real",
    /** 1 ÷ range². */
    shortness: "real",
    fallsOff: "int",
    isDirectional: "int",
  },
} as const;
