import { Path, Placement, Surface } from "../records.generated";
import { work } from "../state";
import { refract } from "../surface";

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

/** Sets the indices on the two sides of the surface in hand. */
export function findIndices(struck: Placement): void {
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
  path.leaves = leaves ? 1 : 0;
  path.entered = entered;
}

/** Takes the path into the medium that `findIndices` found beyond the surface. */
export function crossSurface(): void {
  const path = work.path;
  if (!path.leaves) path.mediaSet(path.mediumCount++, work.surface.material.refractiveIndex);
  else if (path.entered >= 0) leaveMedium(path, path.entered);
}

/** Sends the path on through a transparent surface, unless `choice` falls within the share that is reflected. */
export function passThrough(struck: Placement, choice: f64): bool {
  findIndices(struck);
  if (choice < fresnel(work.surface) || !refract(work.path.ray, work.surface, work.path.ray)) return false;
  crossSurface();
  return true;
}
