import { Radii, Ray, Vec3 } from "../records.generated";
import { work } from "../state";
import { addScaled, dot, set } from "../vector";

// The library's torus.ts explains the method.

// @inline
const MOST_STEPS = 64;

export function torusNormal(radii: Radii, p: Vec3, out: Vec3): void {
  const fromAxis = sqrt(p.x * p.x + p.z * p.z);
  const outward = fromAxis > 0 ? 1 - radii.majorRadius / fromAxis : 0;
  set(p.x * outward, p.y, p.z * outward, out);
}

export function intersectTorus(radii: Radii, ray: Ray): i32 {
  // No triangle is in hand, so its ray is free.
  const line = changetype<Ray>(work.sheared);
  const o = line.origin;
  const d = line.direction;
  const speed = sqrt(dot(ray.direction, ray.direction));
  set(ray.direction.x / speed, ray.direction.y / speed, ray.direction.z / speed, d);
  const start = -dot(ray.origin, d);
  addScaled(ray.origin, d, start, o);
  const reach = 1.01 * (radii.majorRadius + radii.minorRadius);
  if (!(dot(o, o) < reach * reach)) return 0;

  const ringSquared = radii.majorRadius * radii.majorRadius;
  const p = dot(o, o) + ringSquared * (1 - 2 * (d.x * d.x + d.z * d.z)) - radii.minorRadius * radii.minorRadius;
  const q = -2 * ringSquared * (o.x * d.x + o.z * d.z);

  // Each turn is read before a root takes its place.
  const turns = solveCubic(p, q);
  let count = 0;
  let from = -reach;
  let wasInside = false;
  for (let i = 0; i <= turns; i++) {
    const to = i < turns ? work.rootsAt(i) : reach;
    const isInside = excess(radii, line, to) <= 0;
    if (isInside !== wasInside) {
      work.rootsSet(count++, (start + findWall(radii, line, wasInside ? from : to, wasInside ? to : from)) / speed);
    }
    from = to;
    wasInside = isInside;
  }
  return count;
}

// @inline
function fromAxisAt(line: Ray, s: f64): f64 {
  const x = line.origin.x + line.direction.x * s;
  const z = line.origin.z + line.direction.z * s;
  return sqrt(x * x + z * z);
}

/** The squared distance from the ring less the tube's squared radius. */
// @inline
function excess(radii: Radii, line: Ray, s: f64): f64 {
  const beside = fromAxisAt(line, s) - radii.majorRadius;
  const y = line.origin.y + line.direction.y * s;
  return beside * beside + y * y - radii.minorRadius * radii.minorRadius;
}

// @inline
function slopeOfExcess(radii: Radii, line: Ray, s: f64): f64 {
  const o = line.origin;
  const d = line.direction;
  const level = (o.x + d.x * s) * d.x + (o.z + d.z * s) * d.z;
  return 2 * (level * (1 - radii.majorRadius / fromAxisAt(line, s)) + (o.y + d.y * s) * d.y);
}

/** Leaves the real roots of s³ + ps + q in `work.roots`, in order. */
function solveCubic(p: f64, q: f64): i32 {
  let size = sqrt(abs(p)) + Math.cbrt(abs(q));
  for (let step = 0; step < MOST_STEPS; step++) {
    const next = size - (size * (size * size + p) - abs(q)) / (3 * size * size + p);
    if (!(next < size)) break;
    size = next;
  }
  const first = q > 0 ? -size : size;
  const gap = sqrt(-3 * size * size - 4 * p);
  work.rootsSet(0, first);
  if (!(gap >= 0)) return 1;
  const others = q > 0 ? 1 : 0;
  work.rootsSet(2, first);
  work.rootsSet(others, (-first - gap) / 2);
  work.rootsSet(others + 1, (-first + gap) / 2);
  return 3;
}

/** The root between a place inside the tube and one outside. */
function findWall(radii: Radii, line: Ray, inside: f64, outside: f64): f64 {
  const closeEnough = 4 * f64.EPSILON * (radii.majorRadius + radii.minorRadius);
  let s = (inside + outside) / 2;
  for (let step = 0; step < MOST_STEPS; step++) {
    const value = excess(radii, line, s);
    if (value <= 0) inside = s;
    else outside = s;
    const next = s - value / slopeOfExcess(radii, line, s);
    if (abs(next - s) <= closeEnough) return next;
    if (abs(inside - outside) <= closeEnough) break;
    s = (next - inside) * (next - outside) < 0 ? next : (inside + outside) / 2;
  }
  return s;
}
