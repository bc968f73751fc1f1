import type { Canvas } from "../canvas/canvas.js";
import type { Scene } from "../io/scene/parse-scene.js";
import type { RenderOptions } from "../world/render-options.js";
import { render } from "../world/render.js";

/** The flags that say how the rays are traced. */
export type TraceFlags = RenderOptions;

interface Statistics {
  readonly threads: number;
  readonly milliseconds: { readonly compile: number };
  readonly rays: Readonly<Record<string, number>>;
}

/** The picture of a scene. */
export async function trace(
  { camera, world }: Scene,
  { depth, samples, seed }: TraceFlags,
  _quiet?: boolean,
): Promise<{ image: Canvas; statistics?: Statistics }> {
  return { image: render(camera, world, { depth, samples, seed }) };
}
