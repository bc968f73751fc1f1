import type { Settings } from "../settings.js";

/** All that the playground shows: what an example, a saved draft and a link each hold. */
export interface Sketch extends Settings {
  readonly scene: string;
}

/** The sketch in a piece of JSON, if it holds one. */
export function sketchFromJson(json: string): Sketch | undefined {
  try {
    const { scene, integrator, samples } = JSON.parse(json) as Record<string, unknown>;
    if (typeof scene !== "string" || (integrator !== "whitted" && integrator !== "path")) return undefined;
    if (typeof samples !== "number" || !Number.isInteger(samples) || samples < 1) return undefined;
    return { scene, integrator, samples };
  } catch {
    return undefined;
  }
}
