import { addColors, BLACK, mixColors, scaleColor, WHITE, type Color } from "../math/color.js";
import type { Ray } from "../math/ray.js";
import type { UV } from "../math/sampling.js";
import { add, dot, normalize, type Tuple } from "../math/tuple.js";
import { refractedDirection } from "../world/refraction.js";
import { cosineDirection, glossDirection } from "./directions.js";
import { crossSurface, fresnel, type Media } from "./glass.js";
import { brightest } from "../math/srgb.js";
import type { Vertex } from "./vertex.js";

/** What a surface does with light from one direction. */
interface Scattering {
  /** The share that it sends to the eye, for each unit of solid angle: the BRDF times the cosine. */
  readonly share: Color;
  /** How likely `scatter` is to choose that direction, for each unit of solid angle. */
  readonly pdf: number;
}

/** One stretch of a path. */
export interface Step {
  readonly ray: Ray;
  /** What the light that comes back along the ray is multiplied by. */
  readonly weight: Color;
  /** As in a `Scattering`. It is infinite where there was only one way to go. */
  readonly pdf: number;
  readonly media: Media;
}

/** All that the surface scatters. Each way of scattering is chosen as often as its part of this. */
function scattered({ matte, albedo, gloss, smooth }: Vertex): number {
  return matte * brightest(albedo) + gloss + smooth;
}

/** The matte and glossy answer to light from `lightv`. A mirror has none: no direction chosen by chance is its own. */
export function bsdf(vertex: Vertex, lightv: Tuple): Scattering {
  const { normalv, eyev, albedo, matte, gloss, alpha, isMetal } = vertex;
  const toLight = dot(normalv, lightv);
  const toEye = dot(normalv, eyev);
  if (toLight <= 0 || scattered(vertex) === 0) return { share: BLACK, pdf: 0 };
  const lambert = (matte * toLight) / Math.PI;

  // GGX: how many facets face halfway between the light and the eye, and Smith's terms for those that others hide.
  const halfway = normalize(add(lightv, eyev));
  const squared = alpha * alpha;
  const facets = (gloss * squared) / (Math.PI * (dot(normalv, halfway) ** 2 * (squared - 1) + 1) ** 2);
  const smith = (cosine: number): number => Math.sqrt(squared + (1 - squared) * cosine * cosine);
  const sheen = (facets * toLight) / (2 * (toLight * smith(toEye) + toEye * smith(toLight)));
  // At a glancing angle every metal turns white.
  const tint = isMetal ? mixColors(albedo, WHITE, (1 - dot(eyev, halfway)) ** 5) : WHITE;

  return {
    share: addColors(scaleColor(albedo, lambert), scaleColor(tint, sheen)),
    pdf: (lambert * brightest(albedo) + facets / (2 * (toEye + smith(toEye)))) / scattered(vertex),
  };
}

/** Where the path goes next, if anywhere. `choice` picks the way of scattering, and `uv` the direction. */
export function scatter(vertex: Vertex, media: Media, choice: number, uv: UV): Step | undefined {
  const { normalv, eyev, overPoint, smooth, gloss, alpha } = vertex;
  const total = scattered(vertex);
  if (choice * total < smooth) return scatterSmoothly(vertex, media, (choice * total) / smooth);

  const isGlossy = choice * total < smooth + gloss;
  const direction = isGlossy ? glossDirection(normalv, eyev, alpha, uv) : cosineDirection(normalv, uv);
  const { share, pdf } = bsdf(vertex, direction);
  if (!(pdf > 0)) return undefined;
  return { ray: { origin: overPoint, direction }, weight: scaleColor(share, 1 / pdf), pdf, media };
}

/** Glass reflects or refracts, each as often as its share of the light. A mirror always reflects. */
function scatterSmoothly(vertex: Vertex, media: Media, choice: number): Step {
  const step = { weight: scaleColor(WHITE, scattered(vertex)), pdf: Infinity };
  if (vertex.material.transparency > 0) {
    const { n1, n2, beyond } = crossSurface(vertex, media);
    const comps = { ...vertex, n1, n2 };
    const direction = choice >= fresnel(comps) && refractedDirection(comps);
    if (direction) return { ...step, ray: { origin: vertex.underPoint, direction }, media: beyond };
  }
  return { ...step, ray: { origin: vertex.overPoint, direction: vertex.reflectv }, media };
}
