import { cubeUv, cylindricalMap, faceFromPoint, multiplyMatrixTuple, patternAt } from "../../../index.js";
import { planarMap, sphericalMap, uvPatternAt } from "../../../index.js";
import type { PatternSteps } from "./tracer.js";

export const PATTERNS: PatternSteps = {
  surfaceColor: (t, { material: { pattern, color }, part, overPoint }) =>
    pattern ? t.patternAt(t, pattern, t.patternPoint(t, pattern, part, overPoint)) : color,
  patternPoint: (t, pattern, part, point) => multiplyMatrixTuple(pattern.inverse, t.worldToObject(part, point)),
  patternAt(t, pattern, point) {
    if (pattern.kind === "texture-map") return t.uvPatternAt(pattern.uvPattern, ...t.map(pattern.mapping, point));
    if (pattern.kind !== "cube-map") return patternAt(pattern, point);
    const face = faceFromPoint(point);
    return t.uvPatternAt(pattern.faces[face], ...t.cubeUv(face, point));
  },
  map: (mapping, point) =>
    mapping === "spherical" ? sphericalMap(point) : mapping === "planar" ? planarMap(point) : cylindricalMap(point),
  cubeUv,
  uvPatternAt,
};
