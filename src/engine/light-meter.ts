import { MEAN_OF, channelsOf } from "../library/render/guided.js";
import { renderSettings, type PictureOptions } from "../library/render/render-options.js";
import type { Shape } from "../library/shapes/types.js";
import { checkCamera, resizeCamera, type Camera } from "../library/world/camera.js";
import type { World } from "../library/world/world.js";
import { compile, isCompiled, packedWorldOf, release, type CompiledWorld } from "./compile/compile.js";
import { cameraAbout } from "./compile/origin.js";
import type { RenderImageOptions, WithAutoExposure } from "./render-image-options.js";
import { takeTiles } from "./threads/tiles.js";

// The meter traces a tiny picture of the whole view, always on the SIMD kernel and with one seed. So it reads the same
// for every size, region and back end, and on every machine of a farm.

/** The light at one spot of a picture, where 1 is white. */
export interface Reading {
  /** How bright a white surface would be there. A black thing in good light thus reads as well lit. */
  readonly incident: number;
  /** What the surface gives off. */
  readonly emitted: number;
}

const LONGER_SIDE = 48;
const PROBE = { samples: 8, depth: 6 };

/** What any surface reflects, however black its colour. */
const LEAST_REFLECTED = 0.04;

/** An exposure makes this share of the spots darker than white. The rest are highlights. */
const BELOW_WHITE = 0.9;
const MOST_STOPS = 40;

/** A reading for each spot where the cameras see a shape other than `ignored`. */
export function meterLight(
  cameras: readonly Camera[],
  world: World | CompiledWorld,
  integrator: PictureOptions["integrator"],
  ignored?: Shape,
): Reading[] {
  const compiled = isCompiled(world) ? world : compile(world);
  try {
    return cameras.flatMap((camera) => {
      const small = resizeCamera(camera, { [camera.hsize > camera.vsize ? "width" : "height"]: LONGER_SIDE });
      const numbers = probe(small, compiled, { pass: "object" }).map(([number]) => number);
      const spots = probe(small, compiled, { ...PROBE, integrator, denoise: integrator === "path" });
      return spots.filter((_, i) => numbers[i] > 0 && compiled.placements[numbers[i] - 1].object !== ignored).map(read);
    });
  } finally {
    if (compiled !== world) release(compiled);
  }
}

/** The stops, to a tenth, that bring all but the highlights of some amounts of light below white. */
export function exposureFor(amounts: readonly number[]): number {
  const lit = Float64Array.from(amounts.filter((amount) => amount > 0)).sort();
  const stops = -Math.log2(lit[Math.floor(BELOW_WHITE * lit.length)] ?? 1);
  return Math.round(10 * Math.min(Math.max(stops, -MOST_STOPS), MOST_STOPS)) / 10 || 0;
}

/** What `exposure: "auto"` comes to. */
export function autoExposure(readings: readonly Reading[]): number {
  return exposureFor(readings.map(({ incident, emitted }) => incident + emitted));
}

/** The same options, with a number in place of `"auto"`. */
export function withMeteredExposure<Options extends WithAutoExposure<RenderImageOptions>>(
  options: Options,
  { camera, world }: { readonly camera: Camera; readonly world: World | CompiledWorld },
): Options & RenderImageOptions {
  if (options?.exposure !== "auto") return options as Options & RenderImageOptions;
  const readings = options.pass ? [] : meterLight([checkCamera("camera", camera)], world, options.integrator);
  return Object.assign({}, options, { exposure: autoExposure(readings) });
}

function probe(camera: Camera, compiled: CompiledWorld, options: PictureOptions): Float32Array[] {
  const settings = renderSettings(options);
  const packed = packedWorldOf(compiled);
  if (settings.integrator === "path") packed.addEmitters();
  const [count, channels] = [camera.hsize * camera.vsize, channelsOf(settings)];
  const pixels = new Float32Array(count * channels);
  const frame = packed.frameBytes(packed.frameFor(cameraAbout(packed.origin, camera), settings));
  const iteration = { firstSample: 0, sampleCount: settings.samples, pixels, channels, tileSize: LONGER_SIDE };
  packed.atStation((station) => takeTiles(station, frame, iteration, new Int32Array(1)));
  return Array.from({ length: count }, (_, i) => pixels.subarray(channels * i, channels * (i + 1)));
}

function read(spot: Float32Array): Reading {
  const brightestAt = (at: number): number => Math.max(spot[at], spot[at + 1], spot[at + 2]);
  const light = brightestAt(MEAN_OF.light);
  // The book's shading notes no albedo.
  if (spot.length === 3) return { incident: light, emitted: 0 };
  const emitted = brightestAt(MEAN_OF.seen);
  return { incident: Math.max(light - emitted, 0) / (brightestAt(MEAN_OF.albedo) + LEAST_REFLECTED), emitted };
}
