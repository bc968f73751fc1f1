import { cornerNormalsAt, cornersAt } from "./attributes";
import { applyBumpMap, applyNormalMap, perturb } from "./bumps";
import { inverseOf } from "./motion";
import { localNormalAt, normalToWorld } from "./normals";
import { Affine, GRAZING, Hit, MapName, Surface, Vec3 } from "./records.generated";
import { hasTriangles } from "./shapes/traits";
import { blend, interpolate } from "./shapes/triangle";
import { work } from "./state";
import { addScaled, copy, cross, dot, lesser, negate, normalize, scale, subtract } from "./vector";

/** How far a corner's tangent plane passes over a point. */
// @inline
function gapAt(inverse: Affine, corner: Vec3, n: Vec3, point: Vec3, side: f64): f64 {
  subtract(corner, point, work.edges);
  const gap = side * dot(work.edges, n);
  if (!(gap > 0)) return 0;
  const x = inverse.x.x * n.x + inverse.y.x * n.y + inverse.z.x * n.z;
  const y = inverse.x.y * n.x + inverse.y.y * n.y + inverse.z.y * n.z;
  const z = inverse.x.z * n.x + inverse.y.z * n.y + inverse.z.z * n.z;
  return gap / sqrt(x * x + y * y + z * z);
}

/** How far over a flat face lies the curved surface that its normals imply. `side` is −1 from inside, and else 1. */
export function liftOf(hit: Hit, side: f64): f64 {
  const normals = work.cornerNormals;
  if (!cornerNormalsAt(hit, normals)) return 0;
  const corners = cornersAt(hit, work.corners);
  const inverse = inverseOf(hit.placement);
  const point = work.edges.at(1);
  interpolate(corners.p1, corners.p2, corners.p3, hit, point);
  const first = gapAt(inverse, corners.p1, normals.p1, point, side);
  const second = gapAt(inverse, corners.p2, normals.p2, point, side);
  return blend(first, second, gapAt(inverse, corners.p3, normals.p3, point, side), hit);
}

/** Turns a normal of the front to the side that is seen, and keeps it from pointing away from the eye. */
// @inline
function towardEye(turn: f64, trueNormal: Vec3, direction: Vec3, asLight: bool, normal: Vec3): void {
  scale(normal, turn, normal);
  const cosine = -dot(normal, direction);
  if (dot(normal, trueNormal) < 0 || (asLight && cosine <= 0)) {
    copy(trueNormal, normal);
  } else if (cosine < 0) {
    addScaled(normal, direction, cosine, normal);
    normalize(normal, normal);
  }
}

function tiltFront(hit: Hit, objectPoint: Vec3, toFront: f64, surface: Surface): void {
  const material = surface.material;
  const maps = material.maps;
  if (material.perturbation.exists) perturb(material.perturbation, hit, objectPoint, surface.normal);
  copy(surface.normal, surface.coatNormal);
  if (!maps.exists) return;
  const objectNormal = work.objectNormal;
  localNormalAt(hit, objectPoint, objectNormal);
  scale(objectNormal, toFront, objectNormal);
  applyNormalMap(maps.at(MapName.clearcoatNormal), hit, objectPoint, objectNormal, surface.coatNormal);
  applyNormalMap(maps.at(MapName.normal), hit, objectPoint, objectNormal, surface.normal);
  applyBumpMap(maps.at(MapName.bump), hit, objectPoint, surface.normal);
}

/** The library's `normalsOf`. The surface comes with its outward normal, and `direction` is the ray's. */
export function setNormals(hit: Hit, direction: Vec3, objectPoint: Vec3, asLight: bool, surface: Surface): void {
  const normal = surface.normal;
  const trueNormal = surface.trueNormal;
  const isSmooth = cornerNormalsAt(hit, work.cornerNormals);
  if (isSmooth) {
    const corners = cornersAt(hit, work.corners);
    subtract(corners.p3, corners.p1, trueNormal);
    subtract(corners.p2, corners.p1, work.edges);
    cross(trueNormal, work.edges, trueNormal);
    normalToWorld(inverseOf(hit.placement), trueNormal, trueNormal);
    if (dot(trueNormal, normal) < 0) negate(trueNormal, trueNormal);
  } else {
    copy(normal, trueNormal);
  }
  surface.inside = dot(trueNormal, direction) > 0 ? 1 : 0;
  const side = surface.inside ? -1.0 : 1.0;
  scale(trueNormal, side, trueNormal);
  surface.isSmooth = isSmooth ? 1 : 0;

  if (!surface.material.maps.exists && !surface.material.perturbation.exists) {
    towardEye(side, trueNormal, direction, asLight, normal);
    copy(normal, surface.coatNormal);
    return;
  }
  // The book's normal of a flat triangle is on its back.
  const toFront = hasTriangles(hit.placement) && !isSmooth ? -1.0 : 1.0;
  scale(normal, toFront, normal);
  tiltFront(hit, objectPoint, toFront, surface);
  towardEye(toFront * side, trueNormal, direction, asLight, normal);
  towardEye(toFront * side, trueNormal, direction, asLight, surface.coatNormal);
}

/** Where a ray starts that leaves the surface of `work.hit` on the eye's side, in a unit direction. */
// @inline
export function originToward(surface: Surface, direction: Vec3, out: Vec3): void {
  const share = surface.isSmooth ? lesser(1 - dot(direction, surface.trueNormal) / GRAZING, 1) : 0;
  if (share > 0)
    addScaled(surface.overPoint, surface.trueNormal, share * liftOf(work.hit, surface.inside ? -1 : 1), out);
  else copy(surface.overPoint, out);
}
