import { captureAt, type Capture } from "../../engine/capture.js";
import { withMeteredExposure } from "../../engine/light-meter.js";
import type { RenderImageOptions, WithAutoExposure } from "../../engine/render-image-options.js";
import type { Moment, Scene } from "../scene/scene.js";

/** What a picture shows whose shutter opens at a time, with the blur of what moves before it closes. */
export async function shotAt({ camera, world, animation }: Scene, time: number): Promise<Capture<Moment>> {
  return animation ? captureAt(animation.at, time, animation) : { camera, world };
}

/** Options with one exposure for all of a film and all of a farm. A bare model's stage has measured it already. */
export function withExposure<Options extends WithAutoExposure<RenderImageOptions>>(
  options: Options,
  scene: Scene,
): Options & RenderImageOptions {
  const { exposure = "auto" } = scene.options ?? {};
  return withMeteredExposure(options.exposure === "auto" ? { ...options, exposure } : options, scene);
}
