import { basename } from "node:path";
import { ArgumentError } from "../../library/core/errors.js";
import { REACH } from "../../engine/layout/denoise-planes.js";
import type { RenderImageOptions } from "../../engine/render-image-options.js";
import type { Subject } from "../../io/subject/subject.js";
import { regionOf, type Region } from "../../library/render/region.js";
import { renderSettings } from "../../library/render/render-options.js";
import { bytesInPixel, MOST_RESULT_BYTES, ORDERED_FLAGS, ORDERED_OPTIONS, type Order } from "../queue/order.js";
import type { Band, Extent } from "./bands.js";
import type { Recording } from "./recording.js";

/** The pictures that are wanted of a farm. */
export interface Request {
  readonly subject: Subject;
  /** Of the files that the subject was read from. */
  readonly recording: Recording;
  /** When each picture's shutter opens, in seconds. */
  readonly times: readonly number[];
  readonly options: RenderImageOptions;
  /** Whether the pictures must be canvases. If not, they are bitmaps. */
  readonly needsLight: boolean;
}

/** About a second of one thread's paths. */
const FIRST_SAMPLES = 1e6;

/** These options trace a margin around each band, which a thin one would mostly consist of. */
const LEAST_ROWS = { denoise: 4 * REACH, noise: 32 };

/** Refuses what a farm cannot honour. */
export function checkForFarm(options: object): void {
  const has = (name: string): boolean => Reflect.get(options, name) !== undefined;
  if (has("timeLimit")) {
    throw new ArgumentError(
      "timeLimit",
      "cannot go with a farm, whose picture would depend on which machine traced what; give samples or noise",
    );
  }
  const ofWorker = ["threads", "device"].find(has);
  if (ofWorker)
    throw new ArgumentError(ofWorker, 'is each worker\'s own choice on a farm; give it to "raylight farm worker"');
}

/** In the order of the keys, so that the order of a command's flags does not make it another render. */
function pick(from: object, keys: readonly string[]): object {
  const entries = keys.map((key) => [key, Reflect.get(from, key)]);
  // JSON has no infinity, which as a limit is the same as none.
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined && value !== Infinity));
}

export async function orderFor({
  subject: { recipe },
  recording,
  options,
  needsLight,
}: Request): Promise<Omit<Order, "stamp">> {
  return {
    name: basename(recipe.path),
    recipe: { ...recipe, flags: pick(recipe.flags, ORDERED_FLAGS) },
    files: await recording.files(),
    options: pick(options, ORDERED_OPTIONS),
    needsLight,
  };
}

export function extentOf(request: Request): Extent & Region {
  const { subject, times, options } = request;
  const region = regionOf(subject.camera, options.region);
  const { samples } = renderSettings(options);
  const margins = Object.entries(LEAST_ROWS).map(([name, rows]) => (Reflect.get(options, name) ? rows : 1));
  return {
    ...region,
    pictures: times.length,
    leastRows: Math.max(...margins),
    mostRows: Math.floor(MOST_RESULT_BYTES / (region.width * bytesInPixel(request))),
    firstRows: FIRST_SAMPLES / (region.width * samples),
  };
}

export function describeBand(
  { subject: { animation }, times }: Request,
  { y }: Region,
  { picture, top, rows }: Band,
): string {
  const time = times[picture];
  const frame =
    animation && times.length > 1 ? ` of frame ${Math.round(time * animation.fps)}, at ${+time.toFixed(4)} s` : "";
  return `rows ${y + top} to ${y + top + rows - 1}${frame}`;
}
