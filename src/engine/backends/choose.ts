import { checkChoice, checkWhole } from "../../core/check.js";
import { ArgumentError } from "../../core/errors.js";
import type { Camera } from "../../world/camera.js";
import { regionOf } from "../../render/region.js";
import type { RenderSettings } from "../../render/render-options.js";
import type { World } from "../../world/world.js";
import { compile, packedWorldOf, isCompiled, type CompiledWorld } from "../compile/compile.js";
import { frameFields } from "../compile/records.js";
import type { Backend } from "../sweep.js";
import type { RenderImageOptions } from "../render-image-options.js";
import { tileSizeFor } from "../schedule.js";
import { coreCount } from "../threads/spawn.js";
import { referenceBackend } from "./reference.js";
import { simdBackend } from "./simd.js";

const MOST_THREADS = 512;

/** A worker takes longer to start than fewer tiles than this take to trace. */
const TILES_WORTH_A_THREAD = 16;

function checkDeviceOptions({ backend, device, precision }: RenderImageOptions): void {
  if (device !== undefined) checkWhole("device", device, 0);
  if (precision !== undefined) checkChoice("precision", precision, ["float64", "float32"]);
  if (backend === "opencl" || (device === undefined && precision === undefined)) return;
  const given = device === undefined ? "precision" : "device";
  throw new ArgumentError(given, `is only for OpenCL; set backend to opencl, or leave ${given} out`);
}

export async function chooseBackend(
  camera: Camera,
  world: World | CompiledWorld,
  settings: RenderSettings,
  { backend = "simd", threads, device, precision, onWarning = console.warn }: RenderImageOptions,
): Promise<Backend> {
  checkChoice("backend", backend, ["simd", "reference", "opencl"]);
  checkDeviceOptions({ backend, device, precision });
  if (threads !== undefined && checkWhole("threads", threads, 1) > MOST_THREADS) {
    throw new ArgumentError("threads", `must be ${MOST_THREADS} or fewer, not ${threads}`);
  }
  const source = isCompiled(world) ? world.world : world;
  if (backend === "reference") return referenceBackend(camera, source, settings);

  const compiled = isCompiled(world) ? world : compile(world);
  const packed = packedWorldOf(compiled);
  if (compiled.warning) onWarning(compiled.warning);
  if (!packed) return referenceBackend(camera, source, settings);
  if (settings.integrator === "path") packed.addEmitters();
  if (backend === "opencl") {
    const { openclBackend } = await import("../opencl/backend.js");
    return openclBackend({ packed, camera, settings }, { device, precision });
  }
  const { width, height } = regionOf(camera, settings.region);
  const pixelCount = width * height;
  const tiles = Math.ceil(pixelCount / tileSizeFor(source, settings.samples, settings.integrator));
  const useful = Math.min(threads ?? Math.min(await coreCount(), Math.ceil(tiles / TILES_WORTH_A_THREAD)), tiles);
  return simdBackend(packed, frameFields(camera, settings), useful, 12 * pixelCount);
}
