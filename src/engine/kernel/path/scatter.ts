import { DrawFor, Placement, Vec3 } from "../records.generated";
import { work } from "../state";
import { copy, dot, setColor } from "../vector";
import { brightest, multiplyColors, scaleColor } from "./color";
import { cosineDirection, glossDirection } from "./directions";
import { draw } from "./draw";
import { passThrough } from "./glass";

/** Smith's term for the facets that others hide. */
// @inline
function smith(cosine: f64, alphaSquared: f64): f64 {
  return sqrt(alphaSquared + (1 - alphaSquared) * cosine * cosine);
}

/**
 * The matte and glossy answer to light from a direction. It leaves the BRDF times the cosine in `work.vertex.share`,
 * and returns how likely `scatter` is to choose that direction: 0 if no light from there is scattered.
 */
export function bsdf(direction: Vec3): f64 {
  const vertex = work.vertex;
  const finish = work.surface.material.finish;
  const toLight = dot(work.surface.normal, direction);
  if (toLight <= 0 || vertex.scattered === 0) return 0;
  const lambert = finish.matte * toLight * (1 / Math.PI);
  let pdf = lambert * brightest(work.surface.albedo);
  let tinted = lambert;
  let white = 0.0;

  if (finish.gloss > 0) {
    // GGX. The halfway vector is the sum of two unit vectors, so its cosines follow from theirs.
    const toEye = work.surface.cosine;
    const lengthSquared = 2 + 2 * dot(vertex.eye, direction);
    const squared = finish.alpha * finish.alpha;
    const slope = (((toLight + toEye) * (toLight + toEye)) / lengthSquared) * (squared - 1) + 1;
    const facets = (finish.gloss * squared) / (Math.PI * slope * slope);
    const eyeTerm = smith(toEye, squared);
    white = (facets * toLight) / (2 * (toLight * eyeTerm + toEye * smith(toLight, squared)));
    pdf += facets / (2 * (toEye + eyeTerm));
    if (finish.isMetal) {
      // At a glancing angle every metal turns white.
      const slant = 1 - sqrt(lengthSquared) / 2;
      const whitened = slant * slant * (slant * slant) * slant;
      tinted += white * (1 - whitened);
      white *= whitened;
    }
  }

  const albedo = work.surface.albedo;
  setColor(albedo.red * tinted + white, albedo.green * tinted + white, albedo.blue * tinted + white, vertex.share);
  return pdf / vertex.scattered;
}

/** Glass reflects or refracts, each as often as its share of the light. A mirror always reflects. */
// @inline
function scatterSmoothly(struck: Placement, choice: f64): void {
  const path = work.path;
  scaleColor(path.throughput, work.vertex.scattered, path.throughput);
  path.pdf = Infinity;
  path.wasRefracted = work.surface.material.transparency > 0 && passThrough(struck, choice) ? 1 : 0;
  if (path.wasRefracted) return;
  copy(work.surface.overPoint, path.ray.origin);
  copy(work.surface.reflected, path.ray.direction);
}

/** Turns the path to its next direction, and says whether there is one. `choice` picks the way of scattering. */
// @inline
export function scatter(struck: Placement, choice: f64): bool {
  const path = work.path;
  const surface = work.surface;
  const finish = surface.material.finish;
  const chosen = choice * work.vertex.scattered;
  if (chosen < finish.smooth) {
    scatterSmoothly(struck, chosen / finish.smooth);
    return true;
  }

  const uv = draw(DrawFor.direction, work.uv);
  if (chosen < finish.smooth + finish.gloss) glossDirection(surface, work.vertex.eye, uv, path.ray.direction);
  else cosineDirection(surface.normal, uv, path.ray.direction);
  path.pdf = bsdf(path.ray.direction);
  if (!(path.pdf > 0)) return false;
  copy(surface.overPoint, path.ray.origin);
  multiplyColors(path.throughput, work.vertex.share, 1 / path.pdf, path.throughput);
  path.wasRefracted = 0;
  return true;
}
