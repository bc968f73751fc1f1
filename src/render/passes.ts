import { BLACK, color, WHITE, type Color } from "../math/color.js";
import { divide, dot, type Tuple } from "../math/tuple.js";
import { hit } from "../shapes/intersection.js";
import type { Placement } from "../shapes/types.js";
import type { Camera } from "../world/camera.js";
import { prepareComputations } from "../world/computations.js";
import { surfaceOf } from "../world/surface.js";
import { intersectWorld } from "../world/world.js";
import type { Integrator } from "./pixels.js";
import type { Pass } from "./render-options.js";

/** What the camera's rays meet, in place of the light that they bring. Where they meet nothing, every pass is 0. */
export function passIntegrator(pass: Pass, camera: Camera, numberOf: (placement: Placement) => number): Integrator {
  const grey = (value: number): Color => color(value, value, value);
  return (world, ray) => {
    const nearest = hit(intersectWorld(world, ray));
    if (!nearest) return BLACK;
    if (pass === "alpha") return WHITE;
    if (pass === "object") return grey(numberOf(nearest) + 1);
    const { point, normalv, albedo } = surfaceOf(prepareComputations(nearest, ray), true);
    if (pass === "depth") return grey(dot(aheadOf(camera), point));
    return pass === "normal" ? color(normalv.x, normalv.y, normalv.z) : albedo;
  };
}

/** Its dot product with a point is how far ahead of the camera that point is. */
export function aheadOf({ transform }: Camera): Tuple {
  const [x, y, z, w] = transform[2];
  return divide({ x, y, z, w }, -Math.hypot(x, y, z));
}
