import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** Ignored by git. */
export const OUT = join(ROOT, "out");

export const REFERENCE_SCENE = join(ROOT, "bench", "reference.yml");

/** The built `raylight` command. */
export const COMMAND = commandIn(ROOT);

/** The command of the release that is built in a folder. */
export function commandIn(root: string): string {
  return join(root, "dist", "cli", "main.cjs");
}
