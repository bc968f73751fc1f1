import { Finish, Hit, Ray, Rgb, SMOOTHEST, Surface, Vec3 } from "../records.generated";
import { work } from "../state";
import { originToward, prepareSurface, underPoint } from "../surface";
import { dot, greater, negate } from "../vector";
import { brightest, scaleColor } from "./color";
import { findIndices } from "./glass";
import { coatShare, layersOf } from "./physical/layers";

// The library's Vertex is `work.surface` and `work.vertex` together.

/** The finish at a point, where maps may make a metal smoother or a highlight weaker. */
function mappedFinish(surface: Surface, out: Finish): Finish {
  const finish = surface.material.finish;
  if (finish.gloss === 0) return finish;
  memory.copy(out.address, finish.address, Finish.SIZE);
  if (finish.isMetal) out.alpha = greater(surface.look.roughness * surface.look.roughness, SMOOTHEST);
  else out.gloss = (finish.gloss * surface.look.specular) / surface.material.specular;
  return out;
}

function prepareLayers(hit: Hit): void {
  const surface = work.surface;
  const vertex = work.vertex;
  const layers = vertex.layers;
  const passes = surface.look.transmission > 0;
  if (passes && !surface.isThin) findIndices(hit.placement);
  vertex.scattered = layersOf(passes ? surface.n2 / surface.n1 : 1, layers);
  vertex.isRough = layers.matteChance + layers.alpha + layers.coatAlpha * layers.coatChance > 0 ? 1 : 0;
}

// @inline
export function prepareVertex(hit: Hit, ray: Ray): void {
  const surface = work.surface;
  const vertex = work.vertex;
  prepareSurface(hit, ray, true, surface);
  negate(ray.direction, vertex.eye);
  const finish = surface.material.maps.exists ? mappedFinish(surface, vertex.mappedFinish) : surface.material.finish;
  vertex.finish = finish;
  vertex.scattered = finish.matte * brightest(surface.albedo) + finish.gloss + finish.smooth;
  vertex.isRough = finish.matte + finish.gloss > 0 ? 1 : 0;
  if (surface.material.isPhysical && !surface.material.unlit) prepareLayers(hit);
}

/** The light that a surface gives off back along a ray. */
// @inline
export function emissionOf(surface: Surface, ray: Ray, out: Rgb): void {
  const look = surface.look;
  scaleColor(look.emission, look.clearcoat > 0 ? 1 - coatShare(look, -dot(surface.coatNormal, ray.direction)) : 1, out);
}

/** Where a ray starts that leaves the vertex in a unit direction, on either side. */
// @inline
export function originOf(direction: Vec3, out: Vec3): void {
  if (dot(work.surface.normal, direction) > 0) originToward(work.surface, direction, out);
  else underPoint(work.surface, out);
}
