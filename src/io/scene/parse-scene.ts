import { checkOptions } from "../../library/core/check.js";
import { ArgumentError } from "../../library/core/errors.js";
import { LIMITS } from "../../library/core/limits.js";
import { ParseError } from "../../library/core/parse-error.js";
import { untilAborted } from "../../library/core/pause.js";
import { checkPaint, type Paint } from "../../library/materials/pattern.js";
import { whyNoScene } from "../files/foreign.js";
import type { Resolver } from "../files/resolver.js";
import { Assets } from "./assets.js";
import { Definitions } from "./definitions.js";
import { readItems } from "./items.js";
import { isStudio } from "./kinds.js";
import type { ModelSceneOptions } from "./model-scene.js";
import { pastLimit, Report } from "./report.js";
import type { Scene } from "./scene.js";
import { readings, type Source } from "./source.js";
import { parseYaml } from "./syntax.js";
import { buildTree } from "./tree.js";

export type { Scene };

/** How `parseScene` reads. */
export interface ParseSceneOptions {
  /** The scene's name in messages. */
  readonly file?: string;
  /** Supplies the models and images that the scene names. Without it, a scene can name none. */
  readonly resolve?: Resolver;
  /** Makes every warning an error. */
  readonly strict?: boolean;
  /** Takes the place of the scene's own environment. */
  readonly environment?: Paint;
  /** Stops the reading, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

/** Reads a scene in the book's YAML, in Node or a browser. Rejects with a `ParseError` that lists every fault. */
export function parseScene(text: string, options: ParseSceneOptions = {}): Promise<Scene> {
  return parseSceneFor({}, text, options);
}

/** The same, for a picture of which more is known. A studio is set up to suit it, as a bare model's is. */
export async function parseSceneFor(
  picture: ModelSceneOptions,
  text: string,
  options: ParseSceneOptions,
): Promise<Scene> {
  if (typeof text !== "string") throw new ArgumentError("text", "must be a string");
  checkOptions(options, ["file", "resolve", "strict", "environment", "signal"]);
  const { file, resolve, strict = false, environment, signal } = options;
  if (environment !== undefined) checkPaint("environment", environment);
  if (resolve !== undefined && typeof resolve !== "function") throw new ArgumentError("resolve", "must be a function");
  const refusal = whyNoScene(text);
  if (refusal) throw new ParseError([{ file, message: refusal }]);
  if (text.length > LIMITS.sceneBytes) {
    throw new ParseError([{ file, message: `the scene's size is ${pastLimit("sceneBytes")}` }]);
  }

  const assets = new Assets(resolve, file, signal);
  let best: { outcome: Scene | ParseError; doubt: number } | undefined;
  for (const source of readings(text)) {
    const reading = await untilAborted(signal, () =>
      read(source, new Report(source, file, strict), assets, { ...picture, environment }),
    );
    if (!best || reading.doubt < best.doubt) best = reading;
    if (best.doubt === 0) break;
  }
  // The signal was for the reading, and must not stop the frames that are asked for later.
  assets.signal = undefined;
  if (!best || best.outcome instanceof ParseError) throw best?.outcome;
  return best.outcome;
}

/** Of several readings the one with least doubt wins: errors weigh more than warnings, and bad YAML most. */
async function read(
  source: Source,
  report: Report,
  assets: Assets,
  given: ModelSceneOptions,
): Promise<{ outcome: Scene | ParseError; doubt: number }> {
  let weight = 1e12;
  try {
    const yaml = parseYaml(source.text, report);
    weight = 1e6;
    const context = { report, assets, definitions: new Definitions(report), open: new Set<never>() };
    const root = buildTree(yaml, source.text, report);
    const mayMove = /keys|animation/i.test(source.text);
    const scene = root.items?.some(isStudio)
      ? await (await import("./studio-item.js")).readStudio(context, root, given)
      : mayMove
        ? await (await import("./animation/read-animated.js")).readAnimated(context, root, given.environment)
        : await readItems(context, root, given.environment);
    if (!scene || report.errors.length > 0) throw report.failure();
    return { outcome: { ...scene, warnings: report.inOrder(report.warnings) }, doubt: report.warnings.length };
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    return { outcome: error, doubt: weight * error.diagnostics.length };
  }
}
