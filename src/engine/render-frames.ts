import type { Canvas } from "../library/canvas/canvas.js";
import { checkOptions } from "../library/core/check.js";
import { ArgumentError } from "../library/core/errors.js";
import { checkSignal, pause, untilAborted } from "../library/core/pause.js";
import { captureAt, type Shot } from "./capture.js";
import { checkedFilm, FILM_OPTION_KEYS, FrameError, type Film, type FilmOptions } from "./film.js";
import { cameraFromBook, worldFromBook } from "./from-book.js";
import { withMeteredExposure } from "./light-meter.js";
import { OPTION_KEYS, type RenderImageOptions, type WithAutoExposure } from "./render-image-options.js";
import { renderCapture } from "./render-image.js";

/** One picture of a film. */
export interface Frame {
  /** Counted from 0, whichever frames were asked for. */
  readonly number: number;
  /** In seconds, when its shutter opens. */
  readonly time: number;
  readonly picture: Canvas;
}

/** `onProgress` is told the share of all the wanted frames, and `onWarning` each warning once. The rest serve each frame. */
export interface RenderFramesOptions extends RenderImageOptions, FilmOptions {}

/**
 * The frames of a film, each rendered when it is asked for. `shotAt` is given a time in seconds. Meshes and textures
 * that it gives again are not built again. Bad film options throw at once; a frame that fails is a `FrameError`.
 */
export function renderFrames(
  shotAt: (time: number) => Shot | Promise<Shot>,
  options: WithAutoExposure<RenderFramesOptions>,
): AsyncGenerator<Frame, void, void> {
  if (typeof shotAt !== "function")
    throw new ArgumentError("shotAt", "must be a function from a time to { camera, world }");
  checkOptions(options, [...FILM_OPTION_KEYS, ...OPTION_KEYS]);
  checkSignal(options.signal);
  const forEachFrame = Object.fromEntries(Object.entries(options).filter(([key]) => !FILM_OPTION_KEYS.includes(key)));
  return framesOf(shotAt, checkedFilm(options), forEachFrame);
}

async function* framesOf(
  shotAt: (time: number) => Shot | Promise<Shot>,
  { fps, shutter, numbers }: Film,
  given: WithAutoExposure<RenderImageOptions>,
): AsyncGenerator<Frame, void, void> {
  const { signal, onProgress, onWarning = console.warn } = given;
  // One exposure, that of the film's start, serves whichever frames are wanted.
  const options = given.exposure === "auto" ? withMeteredExposure(given, await checkedShot(0)) : given;
  const warnings = new Set<string>();
  function warnOnce(message: string): void {
    if (!warnings.has(message)) onWarning(message);
    warnings.add(message);
  }

  async function checkedShot(time: number): Promise<Shot> {
    const shot = await untilAborted(signal, async () => shotAt(time));
    if (!shot?.camera || !shot.world) throw new ArgumentError("shotAt", "must give { camera, world }");
    return { camera: cameraFromBook(shot.camera), world: worldFromBook<Shot["world"]>(shot.world) };
  }

  async function pictureOf(number: number, done: number): Promise<Canvas> {
    const capture = await captureAt(checkedShot, number / fps, { fps, shutter });
    const showProgress = (part: number): void => onProgress?.((done + part) / numbers.length);
    return renderCapture(capture, { ...options, onProgress: showProgress, onWarning: warnOnce });
  }

  for (const [done, number] of numbers.entries()) {
    await pause(signal);
    const time = number / fps;
    const picture = await pictureOf(number, done).catch((error: unknown) => {
      throw signal?.aborted && error === signal.reason ? error : new FrameError(number, time, error);
    });
    yield { number, time, picture };
  }
}
