import { checkOptions, checkWhole } from "../core/check.js";
import { ArgumentError } from "../core/errors.js";
import { pointsOnLight, type Light } from "../lighting/light.js";
import { lighting } from "../lighting/phong.js";
import type { Material } from "../materials/material.js";
import { scaleColor, type Color } from "../math/color.js";
import { deriveSeed, seededRandom } from "../math/random.js";
import type { Ray } from "../math/ray.js";
import { subtract, type Tuple } from "../math/tuple.js";
import { hit } from "../shapes/intersection.js";
import { castsShadow } from "../shapes/placement.js";
import type { Intersection } from "../shapes/types.js";
import { checkCamera, rayForPixel, type Camera } from "../world/camera.js";
import { prepareComputations, type Computations } from "../world/computations.js";
import { refractedDirection, schlick } from "../world/refraction.js";
import { colorAt, FAINT, FROM_CAMERA, SURE_BOUNCES, type Lineage } from "../world/shade.js";
import { checkWorld, intersectWorld, type World } from "../world/world.js";
import { renderSettings, type RenderOptions } from "./render-options.js";
import { pixelSeed, SEED_FOR } from "./pixels.js";

/** A ray, and all that went into its colour. */
export interface RayNode {
  readonly ray: Ray;
  /** The bounces that the ray may still make. */
  readonly remaining: number;
  /** Everywhere that the ray's line meets the world, in order of t. */
  readonly intersections: readonly Intersection[];
  /** Absent when the ray hits nothing and shows the environment. */
  readonly hit?: RayHit;
  /** At a hit: the material's emission, plus each light's three terms, plus each bounce's colour. */
  readonly color: Color;
}

/** The nearest hit of a ray, and how it was shaded. */
export interface RayHit {
  readonly comps: Computations;
  readonly lights: readonly LightTerms[];
  /** Schlick's share of reflected light, where the surface is both reflective and transparent. */
  readonly reflectance?: number;
  /** Absent unless the surface is reflective. */
  readonly reflected?: Bounce;
  /** Absent unless the surface is transparent. */
  readonly refracted?: Bounce;
}

/** What one light adds at a hit. */
export interface LightTerms {
  readonly light: Light;
  /** One test for a point light, and one for each cell of an area light. `blocker` is absent where light arrives. */
  readonly shadowTests: readonly { readonly lightPoint: Tuple; readonly blocker?: Intersection }[];
  /** The share of the shadow tests that reached the light. */
  readonly intensity: number;
  readonly ambient: Color;
  readonly diffuse: Color;
  readonly specular: Color;
}

/** A reflected or refracted ray: either traced, or stopped for a reason. */
export interface Bounce {
  /** What the ray's colour is multiplied by. */
  readonly weight: number;
  /** What it adds to the hit. */
  readonly color: Color;
  readonly node?: RayNode;
  readonly stopped?: "depth" | "faint" | "total internal reflection";
}

/** Every ray traced for one pixel. The root's colour is that pixel's in a render with one sample. */
export function rayTree(
  camera: Camera,
  world: World,
  x: number,
  y: number,
  options: Pick<RenderOptions, "depth" | "seed"> = {},
): RayNode {
  checkCamera("camera", camera);
  checkWorld("world", world);
  checkOptions(options, ["depth", "seed"]);
  checkInside("x", x, camera.hsize);
  checkInside("y", y, camera.vsize);
  const { depth, seed } = renderSettings(options);
  const lightSeed = deriveSeed(deriveSeed(pixelSeed(camera, x, y, seed), SEED_FOR.lights), 0);
  return follow(world, rayForPixel(camera, x, y), depth, { ...FROM_CAMERA, seed: lightSeed });
}

function checkInside(name: string, value: number, size: number): void {
  if (checkWhole(name, value, 0) >= size) throw new ArgumentError(name, `must be from 0 to ${size - 1}, not ${value}`);
}

function follow(world: World, ray: Ray, remaining: number, lineage: Lineage): RayNode {
  const intersections = intersectWorld(world, ray);
  const node = { ray, remaining, intersections, color: colorAt(world, ray, remaining, lineage) };
  const nearest = hit(intersections);
  if (!nearest) return node;

  const comps = prepareComputations(nearest, ray, intersections);
  const { reflective, transparency } = comps.material;
  const reflectance = reflective > 0 && transparency > 0 ? schlick(comps) : undefined;
  const bounce = (origin: Tuple, direction: Tuple | undefined, strength: number, share: number): Bounce | undefined => {
    if (strength === 0) return undefined;
    const weight = strength * share;
    const next = { ...lineage, bounces: lineage.bounces + 1, weight: lineage.weight * share * Math.min(strength, 1) };
    const black = { weight, color: { red: 0, green: 0, blue: 0 } };
    if (!direction) return { ...black, stopped: "total internal reflection" };
    if (remaining <= 0) return { ...black, stopped: "depth" };
    if (next.bounces > SURE_BOUNCES && next.weight < FAINT) return { ...black, stopped: "faint" };
    const child = follow(world, { origin, direction }, remaining - 1, next);
    return { weight, color: scaleColor(child.color, weight), node: child };
  };
  const lights = world.lights.map((light, index) => lightTerms(world, comps, light, deriveSeed(lineage.seed, index)));
  const reflected = bounce(comps.overPoint, comps.reflectv, reflective, reflectance ?? 1);
  const refracted = bounce(comps.underPoint, refractedDirection(comps), transparency, 1 - (reflectance ?? 0));
  return { ...node, hit: { comps, lights, reflectance, reflected, refracted } };
}

function lightTerms(world: World, comps: Computations, light: Light, seed: number): LightTerms {
  const { material, overPoint, eyev, normalv } = comps;
  const shadowTests = pointsOnLight(light, seededRandom(seed)).map((lightPoint) => {
    const between = intersectWorld(world, { origin: overPoint, direction: subtract(lightPoint, overPoint) });
    return { lightPoint, blocker: between.find((each) => each.t >= 0 && each.t < 1 && castsShadow(each)) };
  });
  const intensity = shadowTests.filter((test) => !test.blocker).length / shadowTests.length;
  const term = (key: keyof Material): Color => {
    const alone = { ...material, ambient: 0, diffuse: 0, specular: 0, [key]: material[key] };
    return lighting(alone, comps, light, overPoint, eyev, normalv, intensity, seededRandom(seed));
  };
  return {
    light,
    shadowTests,
    intensity,
    ambient: term("ambient"),
    diffuse: term("diffuse"),
    specular: term("specular"),
  };
}
