import { equivalentLight } from "../lighting/equivalent-light.js";
import { letsLightThrough } from "../materials/parameters.js";
import {
  addColors,
  BLACK,
  multiplyColors,
  scaleColor,
  subtractColors,
  WHITE,
  type Color,
} from "../../book/02-colors.js";
import { deriveSeed } from "../math/random.js";
import type { Ray } from "../../book/05-rays.js";
import { stratifiedSample, type UV } from "../math/sampling.js";
import { nearestByChance } from "../world/coverage.js";
import { survivingIn } from "../world/media.js";
import type { Media } from "../world/solids.js";
import { intersectWorld, type World } from "../world/world.js";
import { noteBackdrop } from "./backdrop.js";
import { balanceHeuristic, lightFromEmitter, lightFromLamp, lightFromSky, powerHeuristic } from "./direct.js";
import { skyLightFrom } from "./environment.js";
import { noteGuide, type Guide } from "./guide.js";
import { spectralColor } from "./physical/dispersion.js";
import { lightPdf } from "./sample-light.js";
import { scatter, type Step } from "./scatter.js";
import { beyondPane } from "./shadows.js";
import { brightest, fromSrgb, mapChannels } from "../math/srgb.js";
import { emissionOf, prepareVertex, receiverOf, showsHiddenBack, type Vertex } from "./vertex.js";

interface PathSettings {
  readonly depth: number;
  readonly lightSampling: boolean;
  readonly transparent: boolean;
  readonly transparentGlass?: boolean;
  /** Set if the path is only to look for the backdrop, and to note that in its guide. */
  readonly shadowRays?: number;
  readonly clamp: number;
  /** The solids that every path starts in. */
  readonly media?: Media;
}

/** What each pair of numbers at a vertex is drawn for. Each has a sequence of its own, which its samples fill evenly. */
export const DRAW_FOR = { choices: 0, direction: 1, light: 2, roulette: 3, alpha: 4, spectrum: 5 } as const;

/** Bounces that every path makes before Russian roulette may end it. */
export const SAFE_BOUNCES = 2;

/** Roulette spares a path that carries this much. Ending brighter ones adds more noise than the time saved takes away. */
export const WORTH_KEEPING = 0.2;

/** The most light in one sample: beyond any scene, but within float32. */
export const BRIGHTEST = 1e30;

/** The light that comes back along a ray of unit length, by one random path: number `sample` of those for `seed`. */
export function tracePath(
  world: World,
  ray: Ray,
  settings: PathSettings,
  seed: number,
  sample: number,
  guide?: Guide,
): Color {
  let step: Step = { ray, weight: WHITE, pdf: Infinity, media: settings.media ?? [] };
  // The share of the light at the path's end that gets back to its start.
  let throughput = WHITE;
  let sum = BLACK;
  // The part of the sum that bounced once at most, and the vertex that the path has just left.
  let direct: Color | undefined;
  let before: Vertex | undefined;
  const gather = (light: Color): void => void (sum = addColors(sum, multiplyColors(throughput, light)));
  // A pane that the path goes straight through is a vertex, but no bounce: the same ray goes on from `start`.
  let [bounces, start] = [0, 0];
  // The eye sees along the path for as long as that only goes through clear glass.
  let forLight = false;
  let spectrum: number | undefined;
  // Whether the path has only gone through glass, which is to show the backdrop and not the sky.
  let isSeenThrough = settings.transparentGlass ?? false;

  for (let vertices = 0; ; vertices++) {
    const draw = (purpose: number): UV => stratifiedSample(deriveSeed(deriveSeed(seed, vertices), purpose), sample);
    const placeInSpectrum = (): number => {
      if (spectrum !== undefined) return spectrum;
      [spectrum] = draw(DRAW_FOR.spectrum);
      throughput = multiplyColors(throughput, spectralColor(spectrum));
      return spectrum;
    };

    // The vertex before may have found the same light, by sampling it.
    const wasSampled = settings.lightSampling && step.pdf < Infinity;
    const ahead = intersectWorld(world, step.ray).filter(({ t }) => t >= start);
    const nearest = nearestByChance(ahead, step.ray, draw(DRAW_FOR.alpha)[0], forLight);
    const distance = (nearest?.t ?? Infinity) - start;
    throughput = multiplyColors(throughput, survivingIn(step.media.at(-1), distance));
    if (guide && settings.shadowRays !== undefined) {
      const stretch = { ray: step.ray, nearest, throughput, vertices, isSeenThrough };
      if (noteBackdrop(world, stretch, { seed, sample, shadowRays: settings.shadowRays }, guide)) break;
    }
    if (!nearest) {
      if (vertices === 0 ? settings.transparent : isSeenThrough) break;
      const sky = skyLightFrom(world, step.ray.direction);
      gather(scaleColor(sky.light, balanceHeuristic(step.pdf, wasSampled ? sky.pdf : 0)));
      if (guide) noteGuide(guide, vertices, sum);
      break;
    }
    const vertex = prepareVertex(nearest, step.ray, step.media, placeInSpectrum);
    isSeenThrough &&= letsLightThrough(vertex.material);
    const pdfOfLight = wasSampled && before ? lightPdf(world, receiverOf(before), step.ray, vertex) : 0;
    gather(scaleColor(emissionOf(vertex), powerHeuristic(step.pdf, pdfOfLight)));
    if (!showsHiddenBack(vertex)) gather(glowOf(world, vertex));
    if (guide) noteGuide(guide, vertices, sum, vertex);
    if (bounces === 1) direct = sum;

    const onLight = draw(DRAW_FOR.light);
    for (const light of world.lights) gather(lightFromLamp(world, vertex, light, onLight));
    const mayBounce = bounces < settings.depth;
    if (!mayBounce && !vertex.isThin) break;

    const [way, emitter] = draw(DRAW_FOR.choices);
    if (settings.lightSampling && mayBounce) {
      gather(lightFromEmitter(world, vertex, emitter, onLight));
      gather(lightFromSky(world, vertex, onLight, isSeenThrough));
    }
    const next = scatter(vertex, way, draw(DRAW_FOR.direction));
    if (!next) break;
    forLight ||= !next.passes || next.pdf < Infinity;
    isSeenThrough &&= !!next.passes;
    throughput = multiplyColors(throughput, next.weight);
    if (vertex.isThin && next.passes && next.pdf === Infinity) {
      // A shadow ray from the vertex before goes this way too, so what the path finds is still weighed against that.
      start = beyondPane(vertex.t);
      if (bounces === 1) direct = undefined;
    } else if (mayBounce) {
      [step, before, start] = [next, vertex, 0];
      bounces++;
    } else break;

    // Russian roulette: end dim paths at random, and make the survivors brighter by as much as was lost.
    if (vertices >= SAFE_BOUNCES) {
      const { red, green, blue } = throughput;
      const survival = Math.min(Math.sqrt((red * red + green * green + blue * blue) / 3) / WORTH_KEEPING, 1);
      if (draw(DRAW_FOR.roulette)[0] >= survival) break;
      throughput = scaleColor(throughput, 1 / survival);
    }
  }
  if (direct) sum = clamped(sum, direct, settings.clamp);
  // One sample that is not a number would spoil its whole pixel.
  return mapChannels(sum, (channel) => (channel > 0 ? Math.min(channel, BRIGHTEST) : 0));
}

/** Holds the light that bounced twice or more to a limit. That hides fireflies, and loses some light. */
function clamped(sum: Color, direct: Color, limit: number): Color {
  const indirect = subtractColors(sum, direct);
  return brightest(indirect) > limit ? addColors(direct, scaleColor(indirect, limit / brightest(indirect))) : sum;
}

/** A surface that is only ambient gives off the light that makes it look as it does in the book. So does an unlit one. */
function glowOf({ lights }: World, { material, albedo, color, glow, overPoint }: Vertex): Color {
  if (material.physical?.unlit) return albedo;
  if (glow === 0) return BLACK;
  const lamps = lights.reduce((sum, light) => addColors(sum, equivalentLight(light, overPoint).intensity), BLACK);
  return mapChannels(scaleColor(multiplyColors(color, lamps), glow), fromSrgb);
}
