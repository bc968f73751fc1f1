import { Memo } from "../cache/edits.js";
import { lastKnownBounds } from "../cache/meshes.js";
import { mergeBoxes } from "../math/bounds.js";
import { cross, dot, magnitude, multiply, normalize, subtract, vector, type Tuple } from "../../book/01-tuples.js";
import { cornersOf, triangleCount } from "./mesh-geometry.js";
import type { MeshGeometry } from "./types.js";

// Meshes shut a volume in if nine in ten of the lines that meet them cross them an even number of times. Matching up
// edges would be exact, but scans and exports nearly all have seams, cracks or a small hole.

/** The way that a solid's corners run, seen from outside: 1 for counterclockwise, −1 for clockwise, and 0 for both. */
export type Winding = 1 | -1 | 0;

/** The lines of one view make a square of this many a side. */
const LINES = 24;

/** Four ways to look through a mesh, well apart and along no axis. */
const VIEWS = [
  [0.21, 0.95, 0.13],
  [0.91, -0.36, 0.17],
  [-0.43, -0.29, 0.85],
  [-0.62, -0.23, -0.75],
] as const;

const LINE_COUNT = VIEWS.length * LINES * LINES;
const MOST_LEAKS = 0.1;

/** A solid has a winding if this share of the lines agree on it. */
const AGREED = 0.99;

const known = /* @__PURE__ */ new Memo<Winding | undefined>();

export function enclosesVolume(geometry: MeshGeometry): boolean {
  return windingOf(geometry) !== undefined;
}

/** None if the mesh is open. */
export function windingOf(geometry: MeshGeometry): Winding | undefined {
  return known.get(lastKnownBounds(geometry), [], () => windingTogether([geometry], []));
}

/** The winding of some meshes, if they are closed once `others` have filled their holes. */
export function windingTogether(
  own: readonly MeshGeometry[],
  others: readonly MeshGeometry[],
  mostLeaks = MOST_LEAKS,
): Winding | undefined {
  const views = viewsOf(own);
  // For each line: its crossings, how many more of them are from behind than from the front, and its length inside.
  const [counts, balances, lengths] = [0, 1, 2].map(() => new Float64Array(LINE_COUNT));
  const note = (line: number, side: number, depth: number): void => {
    counts[line]++;
    balances[line] += side;
    lengths[line] += side * depth;
  };
  for (const geometry of own) crossLines(geometry, views, note);
  const meeting = [...counts.keys()].filter((line) => counts[line] > 0);
  for (const geometry of others) crossLines(geometry, views, note);

  const even = meeting.filter((line) => counts[line] % 2 === 0);
  if (meeting.length - even.length > mostLeaks * meeting.length || !hasVolume([...own, ...others])) return undefined;
  const votesFor = (winding: number): number =>
    even.filter((line) => balances[line] === 0 && lengths[line] * winding >= 0).length;
  return ([1, -1] as const).find((winding) => votesFor(winding) >= AGREED * even.length) ?? 0;
}

/** Which of some open meshes, and which `others`, leave the fewest leaks together. Each is tried in and out in turn. */
export function leastLeaking(open: readonly MeshGeometry[], others: readonly MeshGeometry[]): boolean[] {
  const views = viewsOf(open);
  const isMet = new Uint8Array(LINE_COUNT);
  const oddLines = [...open, ...others].map((geometry, i) => {
    const odd = new Set<number>();
    crossLines(geometry, views, (line) => {
      if (i < open.length) isMet[line] = 1;
      if (isMet[line] && !odd.delete(line)) odd.add(line);
    });
    return [...odd];
  });

  const leaks = new Uint8Array(LINE_COUNT);
  const isIn = oddLines.map(() => false);
  const toggle = (i: number): void => {
    isIn[i] = !isIn[i];
    for (const line of oddLines[i]) leaks[line] ^= 1;
  };
  const helps = (lines: number[]): boolean => 2 * lines.filter((line) => leaks[line]).length > lines.length;
  open.forEach((_, i) => toggle(i));
  // From the end, so that a hole is filled before the mesh around it is given up.
  for (let i; (i = oddLines.findLastIndex(helps)) >= 0;) toggle(i);
  return isIn;
}

/** A sheet whose faces are written once for each side is always crossed twice, but has nothing between them. */
function hasVolume(geometries: readonly MeshGeometry[]): boolean {
  const { min, max } = geometries.map(lastKnownBounds).reduce(mergeBoxes);
  let volume = 0;
  for (const geometry of geometries) {
    for (let face = 0; face < triangleCount(geometry); face++) {
      const corners = cornersOf(geometry, face);
      volume += dot(subtract(corners[0], min), cross(subtract(corners[1], min), subtract(corners[2], min))) / 6;
    }
  }
  return Math.abs(volume) > 1e-12 * magnitude(subtract(max, min)) ** 3;
}

/** A measure of where a point lies: its product with `direction`, less `start`. */
interface Axis {
  readonly direction: Tuple;
  readonly start: number;
}

/** A grid of parallel lines. On the first two axes line n lies at n, and the third runs along the lines. */
type View = readonly [Axis, Axis, Axis];

function placeOf({ positions, indices }: MeshGeometry, corner: number, { direction, start }: Axis): number {
  const at = 3 * indices[corner];
  return positions[at] * direction.x + positions[at + 1] * direction.y + positions[at + 2] * direction.z - start;
}

/** Grids that just cover some meshes. */
function viewsOf(geometries: readonly MeshGeometry[]): View[] {
  function covering(direction: Tuple): Axis {
    const plain = { direction, start: 0 };
    let [least, most] = [Infinity, -Infinity];
    for (const geometry of geometries) {
      for (let corner = 0; corner < geometry.indices.length; corner++) {
        const place = placeOf(geometry, corner, plain);
        if (place < least) least = place;
        if (place > most) most = place;
      }
    }
    const scale = LINES / (most - least);
    return { direction: multiply(direction, scale), start: least * scale + 0.5 };
  }
  return VIEWS.map(([x, y, z]) => {
    const along = vector(x, y, z);
    const across = normalize(cross(along, vector(0.8, 0.1, 0.6)));
    return [covering(across), covering(cross(along, across)), { direction: along, start: 0 }];
  });
}

/** Tells of each place where a line goes through a face. `side` is 1 from behind, and −1 from the front. */
function crossLines(
  geometry: MeshGeometry,
  views: readonly View[],
  onCrossing: (line: number, side: number, depth: number) => void,
): void {
  const [xs, ys] = [new Float64Array(3), new Float64Array(3)];
  const area = (from: number, to: number, x: number, y: number): number =>
    (xs[from] - x) * (ys[to] - y) - (ys[from] - y) * (xs[to] - x);
  views.forEach(([across, upward, along], view) => {
    for (let first = 0; first < geometry.indices.length; first += 3) {
      for (let i = 0; i < 3; i++) {
        xs[i] = placeOf(geometry, first + i, across);
        ys[i] = placeOf(geometry, first + i, upward);
      }
      const right = Math.min(Math.max(xs[0], xs[1], xs[2]), LINES - 1);
      const top = Math.min(Math.max(ys[0], ys[1], ys[2]), LINES - 1);
      for (let x = Math.max(Math.ceil(Math.min(xs[0], xs[1], xs[2])), 0); x <= right; x++) {
        for (let y = Math.max(Math.ceil(Math.min(ys[0], ys[1], ys[2])), 0); y <= top; y++) {
          const [a, b, c] = [area(1, 2, x, y), area(2, 0, x, y), area(0, 1, x, y)];
          if (!(a * b > 0 && b * c > 0)) continue;
          const depthAt = (i: number): number => placeOf(geometry, first + i, along);
          const depth = (a * depthAt(0) + b * depthAt(1) + c * depthAt(2)) / (a + b + c);
          onCrossing((view * LINES + y) * LINES + x, Math.sign(a), depth);
        }
      }
    }
  });
}
