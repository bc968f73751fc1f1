import type { Canvas } from "../library/canvas/canvas.js";
import { checkNotNegative, checkOptions } from "../library/core/check.js";
import { ArgumentError } from "../library/core/errors.js";
import { formatDiagnostic } from "../library/core/parse-error.js";
import { checkSignal, untilAborted } from "../library/core/pause.js";
import { checkedFilm, type FilmOptions } from "../engine/film.js";
import type { Frame } from "../engine/render-frames.js";
import type { RenderImageOptions, WithAutoExposure } from "../engine/render-image-options.js";
import { fileError } from "../io/files/file-error.js";
import { pathFrom, type Resolver } from "../io/files/resolver.js";
import type { ModelSceneOptions } from "../io/scene/model-scene.js";
import { markEncoding } from "../library/render/develop.js";
import type { PictureOptions } from "../library/render/render-options.js";
import { withExposure } from "../io/subject/shot.js";
import { kindOfFile, loadSubject, SHARED_FLAGS, SUBJECT_FLAGS, type SubjectFiles } from "../io/subject/subject.js";
import { ORDERED_OPTIONS } from "./queue/order.js";
import { Recording } from "./submit/recording.js";
import { checkForFarm } from "./submit/request.js";
import { picturesFromFarm } from "./submit/submission.js";

/** How a scene file or a bare model is read, as by the flags of `raylight render`. Angles are in radians. */
export interface FarmSceneOptions extends Pick<
  ModelSceneOptions,
  "width" | "height" | "from" | "to" | "fieldOfView" | "floor" | "orbit" | "padding" | "lights" | "color" | "variant"
> {
  /** Supplies the file and all that it names, in place of the disk. It is asked here, and never by a worker. */
  readonly resolve?: Resolver;
  /** A folder that the scene may name no file outside of. */
  readonly root?: string;
  /** Makes every warning about the files an error. */
  readonly strict?: boolean;
  /** The path of a panorama to light it with. */
  readonly environment?: string;
  readonly environmentStrength?: number;
  readonly environmentRotation?: number;
  /** For a bare model: whether to compute normals, and the axis that is up. */
  readonly smooth?: boolean;
  readonly creaseAngle?: number;
  readonly up?: "y" | "z";
  /** For a bare model: the name of one of its own cameras, and of one of its animations. */
  readonly camera?: string;
  readonly animation?: string;
  /** Circles the scene. */
  readonly turntable?: boolean;
}

/** `backend` and `precision` choose among the workers. Without them it is those with the SIMD kernel, if there are any. */
export interface FarmOptions
  extends
    FarmSceneOptions,
    Omit<PictureOptions, "timeLimit">,
    Pick<RenderImageOptions, "backend" | "precision" | "signal" | "onProgress" | "onWarning"> {
  /** The server's URL; by default that in `RAYLIGHT_REDIS`. */
  readonly redis?: string;
  /** How long to wait for a first worker; 10 by default. */
  readonly waitSeconds?: number;
  /** Where results wait until the render is whole; by default `RAYLIGHT_FARM_FOLDER`, or in the user's cache folder. */
  readonly folder?: string;
}

const TRACING = [...ORDERED_OPTIONS, "region", "backend", "precision"];
const READING = [...SUBJECT_FLAGS.filter((flag) => flag !== "moves"), "strict"];
const OWN = ["redis", "waitSeconds", "folder", "resolve", "signal", "onProgress", "onWarning"];

/** One picture of a scene file or a bare model, traced by a farm. `time` chooses a moment of an animation, in seconds. */
export async function renderOnFarm(
  path: string,
  options: WithAutoExposure<FarmOptions> & { readonly time?: number } = {},
): Promise<Canvas> {
  check(path, options, "time");
  const frames: Frame[] = [];
  for await (const frame of framesOf(path, options, false)) frames.push(frame);
  return frames[0].picture;
}

/** The frames of an animation in order, traced by a farm. Its clock is the scene's own, but for what is given here. */
export function renderFramesOnFarm(
  path: string,
  options: WithAutoExposure<FarmOptions> & Partial<FilmOptions> = {},
): AsyncGenerator<Frame, void, void> {
  check(path, options, "frames");
  return framesOf(path, options, true);
}

function check(path: string, options: WithAutoExposure<FarmOptions>, extra: string): void {
  if (typeof path !== "string") throw new ArgumentError("path", "must be the path of a scene or a model");
  checkForFarm({ ...options });
  checkOptions(options, [...OWN, ...READING, ...TRACING, extra]);
  checkSignal(options.signal);
  if (options.waitSeconds !== undefined) checkNotNegative("waitSeconds", options.waitSeconds);
}

function only(options: object, keys: readonly string[]): object {
  return Object.fromEntries(
    Object.entries(options).filter(([key, value]) => keys.includes(key) && value !== undefined),
  );
}

/** A scene names files from its own folder, and a bare model's paths are whole. */
function filesBehind(resolve: Resolver, path: string): SubjectFiles {
  return {
    open: async (name) => (await resolve(name)) ?? Promise.reject(fileError("read", name, "there is no such file")),
    resolve: kindOfFile(path) === "scene" ? (name) => resolve(pathFrom(path, name)) : resolve,
  };
}

async function* framesOf(
  path: string,
  given: WithAutoExposure<FarmOptions> & Partial<FilmOptions> & { readonly time?: number },
  isFilm: boolean,
): AsyncGenerator<Frame, void, void> {
  const { redis, waitSeconds, folder, resolve, signal, onProgress, onWarning = console.warn, time, frames } = given;
  const recording = new Recording();
  const flags = { ...only(given, [...READING, ...SHARED_FLAGS]), moves: isFilm || time !== undefined };
  const watch = (disk: SubjectFiles): SubjectFiles => recording.watch(resolve ? filesBehind(resolve, path) : disk);
  const subject = await untilAborted(signal, () => loadSubject(path, flags, watch));
  const warnings = new Set<string>();
  const warnOnce = (message: string): void =>
    void (warnings.has(message) || (warnings.add(message) && onWarning(message)));
  for (const warning of subject.warnings) warnOnce(formatDiagnostic(warning));

  const { animation } = subject;
  if (isFilm && !animation)
    throw new ArgumentError("path", "names a scene in which nothing moves; use renderOnFarm, or turntable");
  const film = isFilm && animation ? checkedFilm({ ...animation, frames }) : undefined;
  const times = film?.numbers.map((number) => number / film.fps) ?? [checkNotNegative("time", time ?? 0)];
  if (times.length === 0) return;
  const options = withExposure({ ...subject.options, ...only(given, TRACING) }, subject);
  const request = { subject, recording, times, options, needsLight: true };
  let done = 0;
  for await (const picture of picturesFromFarm(request, {
    redis,
    waitSeconds,
    folder,
    signal,
    onProgress,
    onWarning: warnOnce,
  })) {
    yield { number: film?.numbers[done] ?? 0, time: times[done++], picture: markEncoding(picture as Canvas, options) };
  }
}
