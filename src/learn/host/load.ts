import modules from "node:module";
import { pathToFileURL } from "node:url";
import { packagePath } from "../../platform/package-root.js";

let registered = false;

/** Imports a learner's JavaScript or TypeScript module. */
export function loadModule(file: string): Promise<object> {
  // Before 20.6, Node has no hooks, and loads plain JavaScript only.
  if (!registered) modules.register?.(pathToFileURL(packagePath("dist", "learn", "host", "hooks.js")));
  registered = true;
  return import(pathToFileURL(file).href);
}
