import type { PictureOptions } from "raylight/engine";

export const TONE_MAPS = ["none", "neutral", "aces", "agx"] as const;

/** What decides the picture, beside the scene's text. Whatever is optional is left out while it is as usual. */
export interface Settings {
  readonly integrator: "whitted" | "path";
  readonly samples: number;
  /** For paths; none by default. */
  readonly toneMap?: PictureOptions["toneMap"];
  /** For paths; on by default. */
  readonly denoise?: false;
}

/** All that the playground shows: what an example, a saved draft and a link each hold. */
export interface Sketch extends Settings {
  readonly scene: string;
}

/** The sketch in a piece of JSON, if it holds one. */
export function sketchFromJson(json: string): Sketch | undefined {
  try {
    const { scene, integrator, samples, toneMap: curve, denoise } = JSON.parse(json) as Record<string, unknown>;
    if (typeof scene !== "string" || (integrator !== "whitted" && integrator !== "path")) return undefined;
    if (typeof samples !== "number" || !Number.isInteger(samples) || samples < 1) return undefined;
    const toneMap = TONE_MAPS.find((name) => name === curve && name !== "none");
    return { scene, integrator, samples, ...(toneMap && { toneMap }), ...(denoise === false && { denoise }) };
  } catch {
    return undefined;
  }
}

export function sketchToJson({ scene, integrator, samples, toneMap, denoise }: Sketch): string {
  return JSON.stringify({ scene, integrator, samples, toneMap, denoise });
}
