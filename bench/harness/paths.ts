import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** Ignored by git. */
export const OUT = join(ROOT, "out");

export const REFERENCE_SCENE = join(ROOT, "bench", "reference.yml");

const { bin } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")) as { bin: { raylight: string } };

/** The built `raylight` command. */
export const COMMAND = join(ROOT, bin.raylight);
