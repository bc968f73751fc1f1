import { EPSILON, Path, Placement, Surface } from "../records.generated";
import { work } from "../state";
import { refract } from "../surface";
import { addScaled } from "../vector";

// @inline
function polarized(a: f64, b: f64): f64 {
  const amplitude = (a - b) / (a + b);
  return amplitude * amplitude;
}

/** The share of light that glass reflects, by Fresnel's equations. */
export function fresnel(surface: Surface): f64 {
  const n1 = surface.n1;
  const n2 = surface.n2;
  const cosineIn = surface.cosine;
  const cosineOut = sqrt(1 - (n1 / n2) * (n1 / n2) * (1 - cosineIn * cosineIn));
  if (!(cosineOut > 0)) return 1;
  return (polarized(n1 * cosineIn, n2 * cosineOut) + polarized(n2 * cosineIn, n1 * cosineOut)) / 2;
}

/** The refractive index at a place in the path's media. Before the first lies a vacuum. */
// @inline
function indexAt(path: Path, place: i32): f64 {
  return place < 0 ? 1 : path.mediaAt(place);
}

// @inline
function leaveMedium(path: Path, place: i32): void {
  path.mediumCount -= 1;
  for (let i = place; i < path.mediumCount; i++) path.mediaSet(i, path.mediaAt(i + 1));
}

/** Sends the path on through a transparent surface, unless `choice` falls within the share that is reflected. */
export function passThrough(struck: Placement, choice: f64): bool {
  const path = work.path;
  const surface = work.surface;
  const index = surface.material.refractiveIndex;
  const innermost = path.mediumCount - 1;
  let entered = innermost;
  while (entered >= 0 && path.mediaAt(entered) !== index) entered--;
  const leaves = struck.isPiece ? entered >= 0 : surface.inside !== 0;

  // A path that leaves what it never entered began in there.
  surface.n1 = leaves && entered < 0 ? index : indexAt(path, innermost);
  surface.n2 = leaves ? indexAt(path, entered === innermost ? innermost - 1 : innermost) : index;
  if (choice < fresnel(surface) || !refract(path.ray, surface, path.ray)) return false;

  addScaled(surface.point, work.surface.trueNormal, -EPSILON, path.ray.origin);
  if (!leaves) path.mediaSet(path.mediumCount++, index);
  else if (entered >= 0) leaveMedium(path, entered);
  return true;
}
