import { checkChoice, checkWhole } from "../../library/core/check.js";
import { ArgumentError } from "../../library/core/errors.js";
import { inSlices, pause, type Steps } from "../../library/core/pause.js";
import { isNode } from "../platform/node.js";
import type { Camera } from "../../library/world/camera.js";
import { regionOf } from "../../library/render/region.js";
import type { RenderSettings } from "../../library/render/render-options.js";
import { reviewing, reviewWorld } from "../../library/world/review.js";
import type { World } from "../../library/world/world.js";
import { compilationOf, compiling, isCompiled, type CompiledWorld } from "../compile/compile.js";
import { EDITED_SINCE_COMPILE } from "../compile/edited.js";
import { cameraAbout } from "../compile/origin.js";
import type { PackedWorld } from "../compile/packed-world.js";
import type { Backend } from "../iteration.js";
import { pictureWarnings } from "../picture-warnings.js";
import type { RenderImageOptions } from "../render-image-options.js";
import { tileSizeFor } from "../schedule.js";
import { coreCount } from "../threads/capacity.js";
import { referenceBackend } from "./reference.js";
import { simdBackend, type Staffing } from "./simd.js";

const MOST_THREADS = 512;

/** A worker takes longer to start than fewer tiles than this take to trace. */
const TILES_WORTH_A_THREAD = 16;

const NO_CALL_OUTS_ON_DEVICE =
  "The world has a custom shape or pattern, which an OpenCL device cannot call, so it is traced on the CPU.";

function checkDeviceOptions({ backend, device, precision }: RenderImageOptions): void {
  if (device !== undefined) checkWhole("device", device, 0);
  if (precision !== undefined) checkChoice("precision", precision, ["float64", "float32"]);
  if (backend === "opencl" || (device === undefined && precision === undefined)) return;
  const given = device === undefined ? "precision" : "device";
  throw new ArgumentError(given, `is only for OpenCL; set backend to opencl, or leave ${given} out`);
}

export function checkThreads(threads: number | undefined): void {
  if (threads !== undefined && checkWhole("threads", threads, 1) > MOST_THREADS) {
    throw new ArgumentError("threads", `must be ${MOST_THREADS} or fewer, not ${threads}`);
  }
}

export async function chooseBackend(
  camera: Camera,
  world: World | CompiledWorld,
  settings: RenderSettings,
  options: RenderImageOptions,
): Promise<Backend> {
  const { backend = "simd", threads, device, precision, signal, onWarning = console.warn } = options;
  checkChoice("backend", backend, ["simd", "reference", "opencl"]);
  checkDeviceOptions({ backend, device, precision });
  checkThreads(threads);
  const given = isCompiled(world) ? compilationOf(world, "world") : undefined;
  const source = isCompiled(world) ? world.world : world;
  if (backend === "reference") {
    reviewWorld("world", source);
    if (given?.wasEdited?.()) onWarning(EDITED_SINCE_COMPILE);
    return referenceBackend(camera, source, settings);
  }

  // One run of steps, so that a small world is read whole before the first pause.
  function* packing(): Steps<PackedWorld> {
    yield* reviewing("world", source);
    if (given?.wasEdited?.()) onWarning(EDITED_SINCE_COMPILE);
    return given ? given.packed.hold() : (yield* compiling(source)).packed;
  }
  given?.packed.hold();
  const packed = await inSlices(packing(), signal).finally(() => given?.packed.letGo());
  try {
    for (const message of pictureWarnings(camera, packed, settings)) onWarning(message);
    const engine = await engineBackend(cameraAbout(packed.origin, camera), source, packed, settings, options);
    return {
      ...engine,
      async release() {
        try {
          await engine.release?.();
        } finally {
          packed.letGo();
        }
      },
    };
  } catch (error) {
    packed.letGo();
    throw error;
  }
}

async function engineBackend(
  camera: Camera,
  source: World,
  packed: PackedWorld,
  settings: RenderSettings,
  options: RenderImageOptions,
): Promise<Backend> {
  const { backend, device, precision, signal, onWarning = console.warn } = options;
  if (settings.integrator === "path") await inSlices(packed.addingEmitters(), signal);
  if (signal) await pause(signal);
  if (backend === "opencl" && packed.callOuts.isEmpty) {
    const { openclBackend } = await import("../opencl/backend.js");
    return openclBackend({ packed, camera, settings }, { device, precision, signal });
  }
  if (backend === "opencl") onWarning(NO_CALL_OUTS_ON_DEVICE);
  const { width, height } = regionOf(camera, settings.region);
  const tiles = Math.ceil((width * height) / tileSizeFor(source, settings.samples, settings.integrator));
  const staffing = await staffingFor(options);
  const threads = Math.min(
    staffing.threads,
    options.threads === undefined ? Math.ceil(tiles / TILES_WORTH_A_THREAD) : tiles,
  );
  const { warning } = packed.callOuts;
  if (warning && threads > 1) onWarning(warning);
  const crew = warning ? { threads: 1, tracesHere: true } : { ...staffing, threads };
  return simdBackend(packed, packed.frameFor(camera, settings), crew, signal);
}

/** The threads that the options allow. */
export async function staffingFor({ threads, workerUrl }: RenderImageOptions): Promise<Staffing> {
  return {
    threads: threads ?? (await coreCount()),
    // A page's own thread stays free, unless it is the one thread that was asked for.
    tracesHere: isNode() || threads === 1 || typeof Worker === "undefined",
    workerUrl: isNode() ? undefined : workerUrl,
  };
}
