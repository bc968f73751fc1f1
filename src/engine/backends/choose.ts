import { checkChoice, checkWhole } from "../../core/check.js";
import { ArgumentError } from "../../core/errors.js";
import type { Camera } from "../../world/camera.js";
import type { RenderSettings } from "../../render/render-options.js";
import type { World } from "../../world/world.js";
import { compile, imageOf, isCompiled, type CompiledWorld } from "../compile/compile.js";
import { frameFields } from "../compile/records.js";
import type { Backend } from "../pass.js";
import type { RenderImageOptions } from "../render-image-options.js";
import { tileSizeFor } from "../schedule.js";
import { coreCount } from "../threads/spawn.js";
import { referenceBackend } from "./reference.js";
import { simdBackend } from "./simd.js";

const MOST_THREADS = 512;

export async function chooseBackend(
  camera: Camera,
  world: World | CompiledWorld,
  settings: RenderSettings,
  { backend = "simd", threads, onWarning = console.warn }: RenderImageOptions,
): Promise<Backend> {
  checkChoice("backend", backend, ["simd", "reference"]);
  if (threads !== undefined && checkWhole("threads", threads, 1) > MOST_THREADS) {
    throw new ArgumentError("threads", `must be ${MOST_THREADS} or fewer, not ${threads}`);
  }
  const source = isCompiled(world) ? world.world : world;
  if (backend === "reference") return referenceBackend(camera, source, settings);

  const compiled = isCompiled(world) ? world : compile(world);
  const image = imageOf(compiled);
  if (compiled.warning) onWarning(compiled.warning);
  if (!image) return referenceBackend(camera, source, settings);
  const pixelCount = camera.hsize * camera.vsize;
  const tiles = Math.ceil(pixelCount / tileSizeFor(source, settings.samples));
  const useful = Math.min(threads ?? (await coreCount()), tiles);
  return simdBackend(image, frameFields(camera, settings), useful, 12 * pixelCount);
}
