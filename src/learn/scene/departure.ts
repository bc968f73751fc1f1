import * as rl from "../../index.js";
import type { Value } from "../../spec/driver.js";
import { agree, isColor } from "../diagnose/reference.js";
import { LearnerDriver } from "../learner/driver.js";
import type { Session } from "../learner/session.js";
import { rethrow, SCENE_CHAPTER } from "./draw.js";
import { firstOf, Inquiry, type Departure } from "./inquiry.js";
import type { Stage } from "./simplify.js";
import { Suspects } from "./suspects.js";
import { bytesOf } from "./tree-text.js";

export type { Departure };

/**
 * Finds the function that spoils a pixel. It starts from the pixel's colour, and goes into a function's parts only if
 * the function itself is wrong, giving each the arguments that ours had. So a fault that this pixel does not feel is
 * never named.
 */
export async function findDeparture(
  session: Session,
  stage: Stage,
  x: number,
  y: number,
  tree: rl.RayNode,
): Promise<Departure | undefined> {
  const inquiry = new Inquiry(new LearnerDriver(session, SCENE_CHAPTER));
  const { camera, world } = stage;
  const suspects = new Suspects(inquiry, world);
  try {
    const colorOf = async (ray: Value | undefined): Promise<unknown> =>
      inquiry.lift(await inquiry.answer("color_at", [world, ray ?? tree.ray, tree.remaining]));
    const theirRay = await inquiry.answer("ray_for_pixel", [camera, x, y]);
    const isRight = (color: unknown): boolean =>
      agree("color_at", tree.color, color) ||
      (isColor(color) && String(bytesOf(color)) === String(bytesOf(tree.color)));
    if (theirRay && isRight(await colorOf(theirRay))) return undefined;
    const { hsize, vsize, fieldOfView, transform } = camera;
    const aim = inquiry.ask("camera ray", "ray_for_pixel", [camera, x, y], () => [
      inquiry.ask("camera ray", "camera", [hsize, vsize, fieldOfView]),
      ...suspects.ofInverse("camera ray", transform),
      inquiry.ask("camera ray", "normalize", [rl.multiply(tree.ray.direction, 2)]),
    ]);
    const color = suspects.colorAt("camera ray", tree);
    // If their colour is wrong along our ray too, a slight error of aim is not what spoils the pixel.
    const searches = theirRay && !isRight(await colorOf(undefined)) ? [color, aim] : [aim, color];
    // A fault that hangs on rounding, such as acne, may show along their very ray and no other.
    const theirs = [world, theirRay, tree.remaining];
    const rounding = theirRay
      ? inquiry.ask("camera ray", "color_at", [world, tree.ray, tree.remaining], undefined, { theirs })
      : undefined;
    return await firstOf([...searches, rounding]);
  } catch (error) {
    return rethrow(session, error, "while building the scene");
  }
}
