// What the kernel offers its host. ../kernel-exports.ts declares the same functions for TypeScript.
export { boxTriangles, growHierarchy, startHierarchy, tagPlacements, writeFaces } from "./hierarchy";
export { setTime } from "./motion";
export { areRaysFinite, castRay, castRays, castShadowRay, castShadowRays } from "./raycast";
export { fitRow, restoreRow, separateRow } from "./denoise/restore";
export { averageRow, smoothRow } from "./denoise/smooth";
export { renderTile } from "./render";
export { attach } from "./state";

// For the specs.
export { rayThroughLens } from "./camera";
export { intersectionAllowed, keepSurface } from "./csg";
export { pointOnLight } from "./lighting";
export { fresnel } from "./path/glass";
export * from "./path/probes";
export { tracePath } from "./path/trace";
export { addPaint } from "./patterns";
export * from "./probes";
export { schlick } from "./surface";
export { addUvPattern, cubeUv, faceFromPoint, mapToUv } from "./textures";
