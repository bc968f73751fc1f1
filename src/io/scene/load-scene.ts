import { checkOptions } from "../../core/check.js";
import { ArgumentError } from "../../core/errors.js";
import { decodeText } from "../../core/text.js";
import { nodeModule } from "../../platform/node.js";
import { diskResolver, openFile } from "../files/disk.js";
import { bytesOf } from "../files/resolver.js";
import { parseScene, type Scene } from "./parse-scene.js";

/** How `loadScene` reads. */
export interface LoadSceneOptions {
  /** Makes every warning an error. */
  readonly strict?: boolean;
  /** A folder that the scene may name no file outside of, not even through a link. Set it for strangers' scenes. */
  readonly root?: string;
}

/** Reads a scene file, and the models and images that it names, from disk. Needs Node. */
export async function loadScene(path: string, options: LoadSceneOptions = {}): Promise<Scene> {
  if (typeof path !== "string") throw new ArgumentError("path", "must be a string");
  checkOptions(options, ["strict", "root"]);
  const { dirname } = await nodeModule("path");
  const resolve = diskResolver(dirname(path), { root: options.root });
  return parseScene(await readSceneText(path), { file: path, resolve, strict: options.strict });
}

export async function readSceneText(path: string): Promise<string> {
  return decodeText(await bytesOf(await openFile(path), path, "sceneBytes"));
}
