import { normalAt, normalToWorld } from "../normals";
import { EPSILON, Hit, Ray, ShapeKind, Triangle, Vec3 } from "../records.generated";
import { flatNormal } from "../shapes/triangle";
import { work } from "../state";
import { paintSurface, prepareSurface } from "../surface";
import { addScaled, copy, dot, lesser, set, setColor } from "../vector";
import { brightest, fromSrgb } from "./color";

// The library's Vertex is `work.surface` and `work.vertex` together.

// @inline
function negate(a: Vec3, out: Vec3): void {
  set(-a.x, -a.y, -a.z, out);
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

/** Keeps a blended normal on the eye's side, and starts rays on the right side of the true surface. */
function guardBlendedNormal(hit: Hit, ray: Ray): void {
  const surface = work.surface;
  const normal = surface.normal;
  const eye = work.vertex.eye;
  const trueNormal = work.vertex.trueNormal;
  trueNormalAt(hit, ray, trueNormal);
  if (dot(trueNormal, eye) < 0) negate(trueNormal, trueNormal);
  if (dot(normal, trueNormal) < 0) negate(normal, normal);
  if (dot(normal, eye) <= 0) copy(trueNormal, normal);
  surface.cosine = dot(normal, eye);
  addScaled(surface.point, trueNormal, EPSILON, surface.overPoint);
  addScaled(ray.direction, normal, 2 * surface.cosine, surface.reflected);
}

// @inline
function toAlbedo(channel: f64): f64 {
  return lesser(fromSrgb(channel), 1);
}

// @inline
export function prepareVertex(hit: Hit, ray: Ray): void {
  const surface = work.surface;
  const vertex = work.vertex;
  prepareSurface(hit, ray, surface);
  negate(ray.direction, vertex.eye);
  if (mayBlendNormals(hit)) guardBlendedNormal(hit, ray);
  else copy(surface.normal, vertex.trueNormal);

  paintSurface(hit, surface);
  const finish = surface.material.finish;
  if (surface.material.pattern.exists) {
    setColor(toAlbedo(surface.color.red), toAlbedo(surface.color.green), toAlbedo(surface.color.blue), vertex.albedo);
  } else {
    setColor(finish.albedo.red, finish.albedo.green, finish.albedo.blue, vertex.albedo);
  }
  vertex.scattered = finish.matte * brightest(vertex.albedo) + finish.gloss + finish.smooth;
}
