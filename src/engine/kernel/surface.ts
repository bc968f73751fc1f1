import { normalAt } from "./normals";
import { addPaint } from "./patterns";
import { EPSILON, Hit, Ray, Surface, Vec3 } from "./records.generated";
import { meshUv } from "./shapes/mesh";
import { work } from "./state";
import { addScaled, dot, set, setColor, transformPoint } from "./vector";

/** The library's `prepareComputations`, all but n1 and n2, which only transparent surfaces need. */
// @inline
export function prepareSurface(hit: Hit, ray: Ray, surface: Surface): void {
  const normal = surface.normal;
  addScaled(ray.origin, ray.direction, hit.t, surface.point);
  normalAt(hit, surface.point, normal);
  let cosine = -dot(normal, ray.direction);
  surface.inside = cosine < 0 ? 1 : 0;
  if (cosine < 0) {
    set(-normal.x, -normal.y, -normal.z, normal);
    cosine = -cosine;
  }
  surface.cosine = cosine;
  surface.material = hit.placement.material;
  addScaled(surface.point, normal, EPSILON, surface.overPoint);
  addScaled(ray.direction, normal, 2 * cosine, surface.reflected);
}

/** Sets the surface's colour, from its pattern if it has one. */
// @inline
export function paintSurface(hit: Hit, surface: Surface): void {
  const material = surface.material;
  if (!material.pattern.exists) {
    setColor(material.color.red, material.color.green, material.color.blue, surface.color);
    return;
  }
  const p = work.objectPoint;
  transformPoint(hit.placement.inverse, surface.overPoint.x, surface.overPoint.y, surface.overPoint.z, p);
  meshUv(hit, surface.uv);
  setColor(0, 0, 0, surface.color);
  addPaint(material.pattern, p.x, p.y, p.z, 1, surface.color);
}

/** By Snell's law, the cosine of the refracted ray's angle; NaN under total internal reflection. */
// @inline
function transmittedCosine(surface: Surface): f64 {
  const ratio = surface.n1 / surface.n2;
  return sqrt(1 - ratio * ratio * (1 - surface.cosine * surface.cosine));
}

// @inline
export function underPoint(surface: Surface, out: Vec3): void {
  addScaled(surface.point, surface.normal, -EPSILON, out);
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
