import { callOut } from "../call-out";
import { inverseOf } from "../motion";
import { Placement, Question, Ray, TIE, Vec3 } from "../records.generated";
import { work } from "../state";
import { copy, dot, set, transformRay } from "../vector";

/** The length of the last world ray's direction. */
let speed: f64 = 1;

/** How many roots the shape has, which may be any number. `customRoot` then gives each. */
export function intersectCustom(shape: Placement, worldRay: Ray): i32 {
  const ray = work.objectRay;
  transformRay(worldRay, inverseOf(shape), ray);
  // The kernel's shadow rays reach the light at t = 1, but a user's function may count on the book's unit rays.
  speed = sqrt(dot(worldRay.direction, worldRay.direction));
  if (abs(speed - 1) < TIE) speed = 1;
  set(ray.direction.x / speed, ray.direction.y / speed, ray.direction.z / speed, ray.direction);
  return callOut(Question.rootCount, shape.detail, ray.origin);
}

export function customRoot(i: i32): f64 {
  callOut(Question.root, i, work.asked);
  return work.asked.x / speed;
}

export function customNormal(shape: Placement, objectPoint: Vec3, out: Vec3): void {
  copy(objectPoint, work.asked);
  callOut(Question.normal, shape.detail, work.asked);
  copy(work.asked, out);
}
