import type { Bitmap } from "../canvas/bitmap.js";
import type { Canvas } from "../canvas/canvas.js";
import { RaylightError } from "../core/errors.js";
import type { RenderImageOptions, RenderStats } from "../engine/render-image-options.js";
import { renderBitmap, renderImage } from "../engine/render-image.js";
import { holdsAlpha, type ImageFormat } from "../io/files/output-format.js";
import type { Scene } from "../io/scene/parse-scene.js";
import { startProgress } from "./progress.js";
import { tell } from "./terminal.js";

/** The flags that are options of `renderImage`, under the same names. */
export type TraceFlags = Omit<RenderImageOptions, "signal" | `on${string}`>;

/** What shells report for a command that Ctrl-C ended. */
const INTERRUPTED = 130;

/** The flags, with the defaults that suit the scene and the file's format. */
export function optionsForFile(given: TraceFlags, format: ImageFormat, suited: Scene["options"]): TraceFlags {
  // Amounts of light are wanted as they are, and the book's shading has no highlights to squeeze.
  const takesCurve = format !== "exr" && given.encoding !== "linear" && given.integrator !== "whitted";
  const flags = { ...suited, ...(!takesCurve && suited?.toneMap && { toneMap: "none" as const }), ...given };
  if (flags.transparent && !holdsAlpha(format)) {
    throw new RaylightError(`--transparent needs a format with alpha, and ${format} has none; write a .png or .exr`);
  }
  if (format === "exr") return flags.integrator === "path" ? { encoding: "linear", ...flags } : flags;
  return flags.pass ? { encoding: "srgb", ...flags } : flags;
}

/** The picture of a scene, with a progress bar for whoever is watching. */
export async function trace(
  { camera, world }: Scene,
  flags: TraceFlags,
  format: ImageFormat,
  quiet = false,
): Promise<{ image: Bitmap | Canvas; statistics?: RenderStats }> {
  const progress = quiet ? undefined : await startProgress();
  // The handler stays to the end: while there is one, no signal can cut the writing of the picture short.
  process.once("SIGINT", () => {
    progress?.stop();
    tell("raylight: interrupted");
    process.exit(INTERRUPTED);
  });
  let statistics: RenderStats | undefined;
  try {
    const image = await (format === "exr" ? renderImage : renderBitmap)(camera, world, {
      ...flags,
      onProgress: progress?.update,
      onWarning: (message) => tell(`raylight: warning: ${message}`),
      onStats: (stats) => (statistics = stats),
    });
    return { image, statistics };
  } finally {
    progress?.stop();
  }
}
