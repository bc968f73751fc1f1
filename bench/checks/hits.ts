import { BenchError } from "../harness/errors.js";
import { percent, whole } from "../output/units.js";
import type { Triangles } from "../subjects/bumpy-sphere.js";

/** In float32, a ray may slip between two triangles or graze a silhouette differently. */
export const PEERS_AGREE = 0.9999;

const RELATIVE_TOLERANCE = 1e-4;

/** So large a share of the rays must miss in both lists, or hit at the same distance. It returns what it found. */
export function checkHits(what: string, actual: ArrayLike<number>, expected: ArrayLike<number>, share: number): string {
  if (actual.length !== expected.length) {
    throw new BenchError(`${what}: ${actual.length} answers for ${expected.length} rays`);
  }
  let same = 0;
  for (let i = 0; i < expected.length; i++) {
    if (actual[i] === expected[i] || Math.abs(actual[i] / expected[i] - 1) <= RELATIVE_TOLERANCE) same++;
  }
  const finding = `${what}: ${whole(same)} of ${whole(expected.length)} rays agree`;
  if (!(same >= share * expected.length)) throw new BenchError(`${finding}, but ${percent(share)} must`);
  return finding;
}

/** The distance to the nearest triangle, found by trying them all. It shares no code with what it checks. */
export function bruteForce({ positions: p, indices }: Triangles, [ox, oy, oz, dx, dy, dz]: Iterable<number>): number {
  let nearest = Infinity;
  for (let i = 0; i < indices.length; i += 3) {
    const a = 3 * indices[i];
    const b = 3 * indices[i + 1];
    const c = 3 * indices[i + 2];
    // The volume that the direction spans with two corners, seen from the origin, is the third corner's weight.
    const weightA = volume(b, c);
    const weightB = volume(c, a);
    if (weightA * weightB < 0) continue;
    const weightC = volume(a, b);
    if (weightA * weightC < 0 || weightB * weightC < 0) continue;
    const t = (weightA * along(a) + weightB * along(b) + weightC * along(c)) / (weightA + weightB + weightC);
    if (t >= 0 && t < nearest) nearest = t;
  }
  return nearest;

  function volume(m: number, n: number): number {
    return (
      dx * ((p[m + 1] - oy) * (p[n + 2] - oz) - (p[m + 2] - oz) * (p[n + 1] - oy)) +
      dy * ((p[m + 2] - oz) * (p[n] - ox) - (p[m] - ox) * (p[n + 2] - oz)) +
      dz * ((p[m] - ox) * (p[n + 1] - oy) - (p[m + 1] - oy) * (p[n] - ox))
    );
  }

  function along(m: number): number {
    return ((p[m] - ox) * dx + (p[m + 1] - oy) * dy + (p[m + 2] - oz) * dz) / (dx * dx + dy * dy + dz * dz);
  }
}
