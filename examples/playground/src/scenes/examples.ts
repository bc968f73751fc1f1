import { usualSettings } from "../settings.js";
import type { Sketch } from "./sketch.js";

const texts = import.meta.glob<string>("../../../scenes/*.yml", { query: "?raw", import: "default", eager: true });

export const FIRST_EXAMPLE = "showcase";

/** The example scenes by name. One that is meant for the path tracer says so in its opening comment. */
export const EXAMPLES: ReadonlyMap<string, Sketch> = new Map(
  Object.entries(texts).map(([path, scene]) => [
    path.slice(path.lastIndexOf("/") + 1, -".yml".length),
    { scene, ...usualSettings(scene.includes("--integrator path") ? "path" : "whitted") },
  ]),
);
