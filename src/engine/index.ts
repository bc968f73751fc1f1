/**
 * The fast way to trace a world: a WebAssembly SIMD kernel on worker threads, in Node or in a browser.
 * @module raylight/engine
 */
export type { Pass, PictureOptions } from "../library/render/render-options.js";
export { importForThreads } from "./call-outs/sources.js";
export type { RaycastHits } from "./cast.js";
export { compile, release, type CompiledWorld } from "./compile/compile.js";
export { FrameError, type FilmOptions } from "./film.js";
export type { DeviceInfo, Precision } from "./opencl/device-info.js";
export { DeviceError } from "./opencl/errors.js";
export { listDevices } from "./opencl/list-devices.js";
export type { RayCounts } from "./iteration.js";
export {
  occluded,
  occludedMany,
  occludedManyAsync,
  raycast,
  raycastMany,
  raycastManyAsync,
  type RaycastHit,
  type RaycastOptions,
  type RayRange,
  type ThreadOptions,
} from "./raycast.js";
export type { Shot } from "./capture.js";
export { renderFrames, type Frame, type RenderFramesOptions } from "./render-frames.js";
export type { RenderImageOptions, RenderStats, WithAutoExposure } from "./render-image-options.js";
export { renderImage } from "./render-image.js";
