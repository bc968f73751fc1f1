/**
 * Chapter 17: a path tracer over the worlds of `raylight`, as pure functions. It too imports nothing.
 * @module raylight/path
 */
export { powerHeuristic } from "./path/direct.js";
export { cosineDirection } from "./path/directions.js";
export { fresnel } from "./path/glass.js";
export { fromSrgb, toSrgb } from "./math/srgb.js";
export type { PathOptions } from "./render/render-options.js";
export type { ToneMap } from "./render/tone-map.js";
export { pathColorAt, renderPaths, type PathRayOptions } from "./render/render-paths.js";
