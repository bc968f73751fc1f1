import { normalAt } from "../normals";
import {
  Affine,
  EPSILON,
  PatternKind,
  Placement,
  RayPair,
  Rgb,
  ShapeKind,
  SurfacePair,
  Vec3Pair,
} from "../records.generated";
import { isUpright } from "../shapes/cube";
import { isConvex } from "../shapes/traits";
import { work } from "../state";
import { paintSurface } from "../surface";
import {
  add,
  addProduct,
  addScaledPair,
  addToLane,
  both,
  choose,
  dot3,
  dotWith,
  mul,
  readHit,
  readLane,
  rowTimesPoints,
  setColors,
  setPair,
  setPairNormalized,
  signBits,
  writeLane,
} from "./pair";

// ../surface.ts for a run of pairs that all hit one shape.

/** Multiplies by the transpose of the inverse, and normalises. */
// @inline
export function normalsToWorld(m: Affine, x: v128, y: v128, z: v128, out: Vec3Pair): void {
  setPairNormalized(
    dot3(both(m.x.x), both(m.y.x), both(m.z.x), x, y, z),
    dot3(both(m.x.y), both(m.y.y), both(m.z.y), x, y, z),
    dot3(both(m.x.z), both(m.y.z), both(m.z.z), x, y, z),
    out,
  );
}

// @inline
function sphereOrCubeNormals(shape: Placement, p: Vec3Pair, out: Vec3Pair): void {
  let x = rowTimesPoints(shape.inverse.x, p.x, p.y, p.z);
  let y = rowTimesPoints(shape.inverse.y, p.x, p.y, p.z);
  let z = rowTimesPoints(shape.inverse.z, p.x, p.y, p.z);
  if (shape.kind === ShapeKind.cube) {
    const onX = f64x2.ge(f64x2.abs(x), f64x2.pmax(f64x2.abs(y), f64x2.abs(z)));
    const onY = v128.andnot(f64x2.ge(f64x2.abs(y), f64x2.abs(z)), onX);
    x = v128.and(x, onX);
    y = v128.and(y, onY);
    z = v128.andnot(z, v128.or(onX, onY));
  }
  normalsToWorld(shape.inverse, x, y, z, out);
}

/** Such a normal lies along an axis of the world, and so needs no turning and no square root. */
// @inline
function uprightCubeNormals(m: Affine, p: Vec3Pair, out: Vec3Pair): void {
  const x = addProduct(both(m.x.w), both(m.x.x), p.x);
  const y = addProduct(both(m.y.w), both(m.y.y), p.y);
  const z = addProduct(both(m.z.w), both(m.z.z), p.z);
  const onX = f64x2.ge(f64x2.abs(x), f64x2.pmax(f64x2.abs(y), f64x2.abs(z)));
  const onY = v128.andnot(f64x2.ge(f64x2.abs(y), f64x2.abs(z)), onX);
  out.x = v128.and(unitLike(mul(x, both(m.x.x))), onX);
  out.y = v128.and(unitLike(mul(y, both(m.y.y))), onY);
  out.z = v128.andnot(unitLike(mul(z, both(m.z.z))), v128.or(onX, onY));
}

// @inline
function unitLike(value: v128): v128 {
  return v128.or(both(1), signBits(value));
}

function normalsSingly(first: RayPair, end: RayPair): void {
  for (let rays = first; rays !== end; rays = rays.at(1)) {
    for (let lane = 0; lane < 2; lane++) {
      readHit(rays, lane, work.hit);
      readLane(rays.surface.overPoint, lane, work.surface.point);
      normalAt(work.hit, work.surface.point, work.surface.normal);
      writeLane(work.surface.normal, lane, rays.surface.normal);
    }
  }
}

/** Gives each pair its surface, and returns whether any of them is seen from inside. */
export function prepareSurfaces(shape: Placement, first: RayPair, end: RayPair): bool {
  const isUprightCube = shape.kind === ShapeKind.cube && isUpright(shape);
  // Until the normals are known, the over points are the points themselves.
  for (let rays = first, surfaces = work.surfacePairs; rays !== end; rays = rays.at(1), surfaces = surfaces.at(1)) {
    rays.surface = surfaces;
    addScaledPair(rays.origin, rays.direction, rays.t, surfaces.overPoint);
    if (shape.kind === ShapeKind.plane)
      setPair(both(shape.normal.x), both(shape.normal.y), both(shape.normal.z), surfaces.normal);
    else if (isUprightCube) uprightCubeNormals(shape.inverse, surfaces.overPoint, surfaces.normal);
    else if (isConvex(shape)) sphereOrCubeNormals(shape, surfaces.overPoint, surfaces.normal);
  }
  if (!isConvex(shape)) normalsSingly(first, end);

  let anyInside = both(0);
  for (let rays = first; rays !== end; rays = rays.at(1)) {
    const surfaces = rays.surface;
    const n = surfaces.normal;
    const along = dotWith(rays.direction, n.x, n.y, n.z);
    const isInside = f64x2.gt(along, both(0));
    const flip = signBits(isInside);
    const cosine = f64x2.abs(along);
    anyInside = v128.or(anyInside, isInside);
    surfaces.cosine = cosine;
    setPair(v128.xor(n.x, flip), v128.xor(n.y, flip), v128.xor(n.z, flip), n);
    addScaledPair(surfaces.overPoint, n, both(EPSILON), surfaces.overPoint);
    addScaledPair(rays.direction, n, add(cosine, cosine), surfaces.reflected);
  }
  return v128.any_true(anyInside);
}

// @inline
function isEven(whole: v128): v128 {
  const half = mul(whole, both(0.5));
  return f64x2.eq(f64x2.floor(half), half);
}

// @inline
function paintEither(isFirst: v128, a: Rgb, b: Rgb, surfaces: SurfacePair): void {
  setColors(
    choose(isFirst, both(a.red), both(b.red)),
    choose(isFirst, both(a.green), both(b.green)),
    choose(isFirst, both(a.blue), both(b.blue)),
    surfaces.color,
  );
}

/** Stripes, rings or checkers of two plain colours. */
// @inline
function paintBands(shape: Placement, surfaces: SurfacePair): void {
  const pattern = shape.material.pattern;
  const p = surfaces.overPoint;
  const objectX = rowTimesPoints(shape.inverse.x, p.x, p.y, p.z);
  const objectY = rowTimesPoints(shape.inverse.y, p.x, p.y, p.z);
  const objectZ = rowTimesPoints(shape.inverse.z, p.x, p.y, p.z);
  const x = rowTimesPoints(pattern.inverse.x, objectX, objectY, objectZ);
  const y = rowTimesPoints(pattern.inverse.y, objectX, objectY, objectZ);
  const z = rowTimesPoints(pattern.inverse.z, objectX, objectY, objectZ);
  let band = f64x2.floor(x);
  if (pattern.kind === PatternKind.checkers) band = add(add(band, f64x2.floor(y)), f64x2.floor(z));
  else if (pattern.kind === PatternKind.ring) band = f64x2.floor(f64x2.sqrt(addProduct(mul(x, x), z, z)));
  paintEither(isEven(band), pattern.a.color, pattern.b.color, surfaces);
}

function paintSingly(shape: Placement, rays: RayPair): void {
  setColors(both(0), both(0), both(0), rays.surface.color);
  work.surface.material = shape.material;
  for (let lane = 0; lane < 2; lane++) {
    readHit(rays, lane, work.hit);
    readLane(rays.surface.overPoint, lane, work.surface.overPoint);
    paintSurface(work.hit, false, work.surface);
    addToLane(work.surface.color, lane, rays.surface.color);
  }
}

export function paintSurfaces(shape: Placement, first: RayPair, end: RayPair): void {
  const pattern = shape.material.pattern;
  if (!pattern.exists) {
    const color = shape.material.color;
    for (let rays = first; rays !== end; rays = rays.at(1)) {
      setColors(both(color.red), both(color.green), both(color.blue), rays.surface.color);
    }
  } else if (
    pattern.kind <= PatternKind.checkers &&
    pattern.a.kind === PatternKind.solid &&
    pattern.b.kind === PatternKind.solid
  ) {
    for (let rays = first; rays !== end; rays = rays.at(1)) paintBands(shape, rays.surface);
  } else {
    for (let rays = first; rays !== end; rays = rays.at(1)) paintSingly(shape, rays);
  }
}
