import { beamAt, equivalentLight } from "../lighting/equivalent-light.js";
import { letsLightThrough } from "../materials/parameters.js";
import { BLACK, color, type Color } from "../../book/02-colors.js";
import { deriveSeed } from "../math/random.js";
import type { Ray } from "../../book/05-rays.js";
import { stratifiedSample, type UV } from "../math/sampling.js";
import { add, dot, magnitude, multiply, normalize, subtract, vector, type Tuple } from "../../book/01-tuples.js";
import { castsShadow, isSamePlacement, materialOf } from "../shapes/placement.js";
import type { Intersection } from "../shapes/types.js";
import { prepareSurface } from "../world/computations.js";
import { coverageAt, nearestThere, opacityAt } from "../world/coverage.js";
import type { Surface } from "../world/types.js";
import { intersectWorld, type World } from "../world/world.js";
import { cosineDirection } from "./directions.js";
import { sampleEnvironment, skyLightFrom } from "./environment.js";
import type { Guide } from "./guide.js";
import { emittersIn, type FullLeaf } from "./leaves.js";
import { chooseLeaf } from "./light-tree.js";
import { lightPdf, sampleLight } from "./sample-light.js";
import { beyondPane } from "./shadows.js";

// A shadow catcher is absent from the picture itself. A second run of paths goes from the camera through glass alone,
// and notes how much of the backdrop it reaches, and the shadow on any catcher on the way.

/**
 * Where that run's means lie in a guided pixel: in the places of the guide's `seen`, `albedo` and `normal`. `blocked`
 * and `unblocked` are the light that the catcher loses, and all that it would get if nothing stood in the way.
 */
export const BACKDROP_MEAN_OF = {
  blocked: 3,
  unblocked: 4,
  skyBehind: 5,
  through: 6,
  overBackdrop: 9,
  overShapes: 10,
  overGlass: 11,
} as const;

export const CATCHER = {
  /** What a face of clear glass lets through to a catcher, which gets no caustics to lighten its shadow. */
  THROUGH_PANE: 0.92,
  THROUGH_SOLID: 0.8,
  /** A shadow ray that keeps less of its light than this is blocked. */
  FAINTEST_SHARE: 0.01,
  /** One to an emitter stops this share of the way there, so that the emitter does not block it. */
  SHORT_OF_EMITTER: 0.999,
} as const;

const { THROUGH_PANE, THROUGH_SOLID, FAINTEST_SHARE, SHORT_OF_EMITTER } = CATCHER;

/** What each pair of numbers at a catcher is drawn for. The numbers are past those of any path's vertices. */
export const CATCHER_DRAW_FOR = { light: 100_001, choice: 100_002, direction: 100_003 } as const;

/** A straight stretch of a path, which ends at a hit or leaves the world. */
export interface Stretch {
  readonly ray: Ray;
  readonly nearest?: Intersection;
  readonly throughput: Color;
  readonly vertices: number;
  /** Whether the path has only gone through glass, and glass is to show the backdrop. */
  readonly isSeenThrough: boolean;
}

/** Which light a catcher's sample takes, and from how many rounds of rays. */
export interface CatcherDraw {
  readonly seed: number;
  readonly sample: number;
  readonly shadowRays: number;
}

const brightness = ({ red, green, blue }: Color): number => (red + green + blue) / 3;

/** Notes a stretch in the guide, and says whether the path ends there. */
export function noteBackdrop(world: World, stretch: Stretch, draw: CatcherDraw, guide: Guide): boolean {
  const { ray, nearest, throughput, vertices, isSeenThrough } = stretch;
  const goesOn = isSeenThrough && nearest !== undefined && letsLightThrough(materialOf(nearest));
  if (vertices === 0)
    Object.assign(guide, { isDone: true, albedo: BLACK, normal: vector(0, 0, +goesOn), distance: nearest?.t ?? 0 });
  if (goesOn) return false;
  if (vertices > 0 && !isSeenThrough) return true;
  if (vertices > 0 && !nearest) guide.albedo = throughput;

  const isCatcher = (hit: Intersection): boolean =>
    hit.t >= 0 && hit.t <= (nearest?.t ?? Infinity) && !!materialOf(hit).shadowCatcher && opacityAt(hit, ray) > 0;
  const catcher = draw.shadowRays > 0 && intersectWorld(world, ray).find(isCatcher);
  if (!catcher) return true;
  const share = brightness(throughput) * opacityAt(catcher, ray);
  const { blocked, unblocked } = lightOnCatcher(world, prepareSurface(catcher, ray, true), draw);
  const sky = nearest ? 0 : brightness(skyLightFrom(world, ray.direction).light);
  guide.seen = color(share * blocked, share * unblocked, share * sky);
  guide.normal = vector(nearest ? 0 : share, nearest ? share : 0, guide.normal.z);
  if (vertices === 0) guide.distance = catcher.t;
  return true;
}

/** An estimate of the light that would fall on a surface with nothing in the way, and of the part that is blocked. */
function lightOnCatcher(world: World, surface: Surface, draw: CatcherDraw): { blocked: number; unblocked: number } {
  const { overPoint: origin, normalv } = surface;
  const sums = { blocked: 0, unblocked: 0 };
  function take(direction: Tuple, distance: number, light: number): void {
    const falling = light * dot(direction, normalv);
    if (!(falling > 0)) return;
    sums.unblocked += falling;
    sums.blocked += falling * (1 - shareGettingBy(world, { origin, direction }, distance));
  }

  for (let round = 0; round < draw.shadowRays; round++) {
    const numbersFor = (purpose: number): UV =>
      stratifiedSample(deriveSeed(draw.seed, purpose), draw.sample * draw.shadowRays + round);
    const [u, v] = numbersFor(CATCHER_DRAW_FOR.light);
    for (const lamp of world.lights) {
      const light = equivalentLight(lamp, origin);
      const target =
        light.kind === "point"
          ? light.position
          : add(add(light.corner, multiply(light.uvec, u * light.usteps)), multiply(light.vvec, v * light.vsteps));
      const way = subtract(target, origin);
      take(normalize(way), magnitude(way), Math.PI * beamAt(lamp, origin) * brightness(light.intensity));
    }

    const emitter = aimAtEmitter(world, surface, numbersFor(CATCHER_DRAW_FOR.choice)[0], [u, v]);
    if (emitter) take(...emitter);

    // The sky is sampled by its brightness and by the cosine, and each ray counts as if either might have chosen it.
    const byCosine = skyLightFrom(world, cosineDirection(normalv, numbersFor(CATCHER_DRAW_FOR.direction)));
    for (const sky of [sampleEnvironment(world, [u, v]), byCosine]) {
      if (sky)
        take(
          sky.direction,
          Infinity,
          brightness(sky.light) / (sky.pdf + Math.abs(dot(sky.direction, normalv)) / Math.PI),
        );
    }
  }
  return sums;
}

/** The direction and distance of a point on an emitter, and its light over the chance of choosing it. */
function aimAtEmitter(world: World, surface: Surface, choice: number, uv: UV): [Tuple, number, number] | undefined {
  const { root } = emittersIn(world);
  const receiver = { point: surface.overPoint, normal: surface.normalv, isTwoSided: false };
  const leaf = root && chooseLeaf(root, receiver, choice);
  const [emitter, way] = (leaf && sampleLight(leaf as FullLeaf, receiver.point, uv)) ?? [];
  if (!emitter || !way) return undefined;
  const ray = { origin: receiver.point, direction: normalize(way) };
  const hit = nearestThere(
    intersectWorld(world, ray).filter((each) => isSamePlacement(each, emitter)),
    ray,
  );
  // The far side of an emitter lights nothing here.
  if (!hit || (emitter.object.kind !== "sphere" && hit.t < SHORT_OF_EMITTER * magnitude(way))) return undefined;
  const struck = prepareSurface(hit, ray, true);
  const pdf = lightPdf(world, receiver, ray, struck);
  return pdf > 0 ? [ray.direction, SHORT_OF_EMITTER * hit.t, brightness(struck.parameters.emission) / pdf] : undefined;
}

/** The share of light that gets along a ray, if glass did not bend it. */
function shareGettingBy(world: World, ray: Ray, distance: number): number {
  let inTheWay = intersectWorld(world, ray).filter((each) => each.t < distance && castsShadow(each));
  for (let share = 1; share > FAINTEST_SHARE;) {
    const hit = nearestThere(inTheWay, ray, 0, true);
    if (!hit) return share;
    const passing = letsLightThrough(materialOf(hit)) ? throughGlass(prepareSurface(hit, ray, true)) : 0;
    share *= 1 - coverageAt(hit, ray, true) * (1 - passing);
    inTheWay = inTheWay.filter(({ t }) => t > beyondPane(hit.t));
  }
  return 0;
}

function throughGlass({ material, parameters, albedo, isThin }: Surface): number {
  const { transmission, metallic, tint } = parameters;
  const share = material.physical
    ? transmission * (1 - metallic) * brightness(albedo)
    : Math.min(material.transparency, 1);
  return share * brightness(tint) * (isThin ? THROUGH_PANE : THROUGH_SOLID);
}
