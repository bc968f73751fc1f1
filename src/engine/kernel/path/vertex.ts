import { Hit, Ray } from "../records.generated";
import { work } from "../state";
import { prepareSurface } from "../surface";
import { negate } from "../vector";
import { brightest } from "./color";

// The library's Vertex is `work.surface` and `work.vertex` together.

// @inline
export function prepareVertex(hit: Hit, ray: Ray): void {
  const surface = work.surface;
  prepareSurface(hit, ray, true, surface);
  negate(ray.direction, work.vertex.eye);
  const finish = surface.material.finish;
  work.vertex.scattered = finish.matte * brightest(surface.albedo) + finish.gloss + finish.smooth;
}
