import type { LoadSceneOptions } from "./load-scene.js";
import type { ParseSceneOptions } from "./parse-scene.js";
import type { Scene } from "./scene.js";

// The scene reader and its YAML parser load when first used, so that a bundler can keep them out of an app's first script.

/** Reads a scene in the book's YAML, in Node or a browser. Rejects with a `ParseError` that lists every fault. */
export async function parseScene(text: string, options?: ParseSceneOptions): Promise<Scene> {
  return (await import("./parse-scene.js")).parseScene(text, options);
}

/** Reads a scene file, and the models and images that it names, from disk. Needs Node. */
export async function loadScene(path: string, options?: LoadSceneOptions): Promise<Scene> {
  return (await import("./load-scene.js")).loadScene(path, options);
}
