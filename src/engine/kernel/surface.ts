import { normalAt, normalToWorld } from "./normals";
import { addPaint } from "./patterns";
import { EPSILON, GRAZING, Hit, Ray, ShapeKind, Surface, Triangle, Vec3 } from "./records.generated";
import { meshUv } from "./shapes/mesh";
import { flatNormal } from "./shapes/triangle";
import { albedoOf } from "./srgb";
import { work } from "./state";
import { addScaled, copy, copyColor, dot, greater, lesser, negate, set, setColor, transformPoint } from "./vector";

/** The one step from a hit to its surface: all but n1 and n2, which only transparent surfaces need. */
// @inline
export function prepareSurface(hit: Hit, ray: Ray, asLight: bool, surface: Surface): void {
  const normal = surface.normal;
  addScaled(ray.origin, ray.direction, hit.t, surface.point);
  normalAt(hit, surface.point, normal);
  surface.inside = dot(normal, ray.direction) > 0 ? 1 : 0;
  if (surface.inside) negate(normal, normal);
  copy(normal, surface.trueNormal);
  if (asLight && mayBlendNormals(hit)) guardBlendedNormal(hit, ray, surface);
  if (!hit.placement.isPlain) copy(normal, surface.coatNormal);

  surface.cosine = -dot(normal, ray.direction);
  surface.material = hit.placement.material;
  surface.isThin = hit.placement.isThin;
  addScaled(surface.point, surface.trueNormal, EPSILON, surface.overPoint);
  addScaled(ray.direction, normal, 2 * surface.cosine, surface.reflected);
  paintSurface(hit, asLight, surface);
}

// @inline
function mayBlendNormals(hit: Hit): bool {
  return hit.placement.kind === ShapeKind.mesh || hit.placement.kind === ShapeKind.smoothTriangle;
}

/** The unit normal of the surface as it truly lies at a hit, on either side. */
export function trueNormalAt(hit: Hit, ray: Ray, out: Vec3): void {
  if (!mayBlendNormals(hit)) {
    addScaled(ray.origin, ray.direction, hit.t, out);
    normalAt(hit, out, out);
    return;
  }
  const triangle = changetype<Triangle>(hit.placement.detail);
  if (hit.placement.kind === ShapeKind.mesh) flatNormal(hit.face.p1, hit.face.p2, hit.face.p3, out);
  else flatNormal(triangle.p1, triangle.p2, triangle.p3, out);
  normalToWorld(hit.placement.inverse, out, out);
}

/** Keeps a blended normal on the eye's side. */
function guardBlendedNormal(hit: Hit, ray: Ray, surface: Surface): void {
  const normal = surface.normal;
  const trueNormal = surface.trueNormal;
  trueNormalAt(hit, ray, trueNormal);
  if (dot(trueNormal, ray.direction) > 0) negate(trueNormal, trueNormal);
  if (dot(normal, trueNormal) < 0) negate(normal, normal);
  if (dot(normal, ray.direction) >= 0) copy(trueNormal, normal);
}

/** Sets the surface's colour and look. */
// @inline
export function paintSurface(hit: Hit, asLight: bool, surface: Surface): void {
  const material = surface.material;
  surface.look = material.look;
  if (!material.pattern.exists) {
    copyColor(material.color, surface.color);
    if (asLight) copyColor(material.albedo, surface.albedo);
    return;
  }
  const p = work.objectPoint;
  transformPoint(hit.placement.inverse, surface.overPoint.x, surface.overPoint.y, surface.overPoint.z, p);
  meshUv(hit, surface.uv);
  setColor(0, 0, 0, surface.color);
  addPaint(material.pattern, p.x, p.y, p.z, 1, surface.color);
  if (asLight) albedoOf(surface.color, surface.albedo);
}

/** Where a ray starts that leaves on the eye's side in a unit direction. */
// @inline
export function originToward(surface: Surface, direction: Vec3, out: Vec3): void {
  if (surface.hasLift) {
    const share = lesser(greater(1 - dot(direction, surface.trueNormal) / GRAZING, 0), 1);
    addScaled(surface.overPoint, surface.lift, share, out);
  } else {
    copy(surface.overPoint, out);
  }
}

/** By Snell's law, the cosine of the refracted ray's angle; NaN under total internal reflection. */
// @inline
function transmittedCosine(surface: Surface): f64 {
  const ratio = surface.n1 / surface.n2;
  return sqrt(1 - ratio * ratio * (1 - surface.cosine * surface.cosine));
}

// @inline
export function underPoint(surface: Surface, out: Vec3): void {
  addScaled(surface.point, surface.trueNormal, -EPSILON, out);
}

/** Whether the ray goes on through the surface. If so, `out` is the ray that it becomes. */
export function refract(ray: Ray, surface: Surface, out: Ray): bool {
  const cosineOut = transmittedCosine(surface);
  if (isNaN(cosineOut)) return false;
  const ratio = surface.n1 / surface.n2;
  const bend = ratio * surface.cosine - cosineOut;
  const n = surface.normal;
  const d = ray.direction;
  set(n.x * bend + d.x * ratio, n.y * bend + d.y * ratio, n.z * bend + d.z * ratio, out.direction);
  underPoint(surface, out.origin);
  return true;
}

export function schlick(surface: Surface): f64 {
  const cosine = surface.n1 > surface.n2 ? transmittedCosine(surface) : surface.cosine;
  if (isNaN(cosine)) return 1;
  const contrast = (surface.n1 - surface.n2) / (surface.n1 + surface.n2);
  const headOn = contrast * contrast;
  const slant = 1 - cosine;
  return headOn + (1 - headOn) * (slant * slant) * (slant * slant) * slant;
}
