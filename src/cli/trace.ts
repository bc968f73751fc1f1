import type { Bitmap } from "../library/canvas/bitmap.js";
import type { Canvas } from "../library/canvas/canvas.js";
import { RaylightError } from "../library/core/errors.js";
import type { Capture } from "../engine/capture.js";
import type { RenderImageOptions, WithAutoExposure } from "../engine/render-image-options.js";
import { renderBitmap, renderCapture } from "../engine/render-image.js";
import { holdsAlpha, type ImageFormat } from "../io/files/output-format.js";
import type { Moment, Scene } from "../io/scene/scene.js";
import { shotAt } from "../io/subject/shot.js";
import type { Subject, SubjectFiles } from "../io/subject/subject.js";

// The seam between the command, which writes files and shows progress, and whatever traces for it.

/** The flags that are options of `renderImage`, under the same names. */
export type TraceFlags = WithAutoExposure<Order["options"]>;

export type Picture = Bitmap | Canvas;

/** The pictures that the command wants. */
export interface Order {
  readonly subject: Subject;
  /** When each picture's shutter opens, in seconds. A still is `[0]`. */
  readonly times: readonly number[];
  /** They survive JSON. */
  readonly options: Omit<RenderImageOptions, "signal" | `on${string}`>;
  /** Whether the pictures must be canvases, with amounts of light. If not, bitmaps do as well. */
  readonly needsLight: boolean;
}

/** `onProgress` is for the share of the whole order, and `onStats` for each picture. */
export type Watcher = Required<Pick<RenderImageOptions, "onProgress" | "onWarning" | "onStats">>;

export interface Tracer {
  /** Stands between the disk and the readers while the subject is loaded. */
  readonly watchFiles?: (files: SubjectFiles) => SubjectFiles;
  /** A picture for each of the times, in their order. If the command fails meanwhile, it ends the iteration. */
  pictures(order: Order, watcher: Watcher): AsyncIterable<Picture>;
  /** Calls off whatever would go on after the command has been interrupted. */
  readonly cancel?: () => Promise<void>;
}

/** A tracer that draws one picture after another. */
export function oneByOne(draw: (shot: Capture<Moment>, order: Order, watcher: Watcher) => Promise<Picture>): Tracer {
  return {
    async *pictures(order, watcher) {
      for (const [done, time] of order.times.entries()) {
        const onProgress = (part: number): void => watcher.onProgress((done + part) / order.times.length);
        yield await draw(await shotAt(order.subject, time), order, { ...watcher, onProgress });
      }
    },
  };
}

export const OWN_TRACER = oneByOne((shot, { options, needsLight }, watcher) =>
  (needsLight ? renderCapture : renderBitmap)(shot, { ...options, ...watcher }),
);

/** The flags, with the defaults that suit the scene and the file's format. */
export function optionsForFile(given: TraceFlags, format: ImageFormat, suited: Scene["options"]): TraceFlags {
  // Amounts of light are wanted as they are, and the book's shading has no highlights to squeeze.
  const takesCurve = format !== "exr" && given.encoding !== "linear" && given.integrator !== "whitted";
  const { toneMap, denoise, ...others } = suited ?? {};
  const flags = {
    ...others,
    ...(toneMap && takesCurve && { toneMap }),
    ...(denoise && given.integrator !== "whitted" && { denoise }),
    ...given,
  };
  if (flags.transparent && !holdsAlpha(format)) {
    throw new RaylightError(
      `--transparent needs a format with alpha, and ${format} has none; write a .png, .webp or .exr`,
    );
  }
  if (format === "exr") return flags.integrator === "path" ? { encoding: "linear", ...flags } : flags;
  return flags.pass ? { encoding: "srgb", ...flags } : flags;
}
