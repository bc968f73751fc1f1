import { once } from "../../library/core/maps.js";
import {
  environmentMap,
  type EnvironmentMap,
  type EnvironmentMapOptions,
} from "../../library/materials/environment-map.js";
import { texture, type Texture } from "../../library/materials/texture.js";
import { color, type Color } from "../../book/02-colors.js";

const [WIDTH, HEIGHT] = [512, 256];

/** A panel of light. Its place and half its size are in degrees: around from the model's front toward +x, and up. */
interface Softbox {
  readonly around: number;
  readonly up: number;
  readonly halfWidth: number;
  readonly halfHeight: number;
  readonly light: Color;
  /** What that is multiplied by in the room with a sweep. */
  readonly overSweep: number;
}

const SOFTBOXES: readonly Softbox[] = [
  // The key, a fill on the other side, and a tall strip behind for the outline.
  { around: -38, up: 42, halfWidth: 20, halfHeight: 15, light: color(8.4, 8, 7.4), overSweep: 1.45 },
  { around: 85, up: 22, halfWidth: 16, halfHeight: 18, light: color(2.2, 2.35, 2.6), overSweep: 0.5 },
  { around: -140, up: 30, halfWidth: 7, halfHeight: 24, light: color(5, 5, 5.2), overSweep: 1.3 },
];

/** Degrees over which a panel's edge fades. */
const FEATHER = 2.5;

/**
 * The light of a white floor, and the degrees below the horizon over which it sets in. It would flatten the shading, so
 * with it the walls are dimmer and the key stands out more.
 */
const SWEEP = { light: 0.42, depth: 15, walls: 0.6 };

const rooms = new Map<boolean, Texture>();

/**
 * A photographer's room, as light: grey walls, a brighter ceiling and three softboxes. With a `sweep` it has a white
 * floor too, for a model that stands on none that could light it from below.
 */
export function studioSky(options: EnvironmentMapOptions, sweep: boolean): EnvironmentMap {
  return environmentMap(
    once(rooms, sweep, () => paintRoom(sweep)),
    options,
  );
}

function paintRoom(sweep: boolean): Texture {
  const texels = new Float32Array(WIDTH * HEIGHT * 4).fill(1);
  for (let i = 0; i < WIDTH * HEIGHT; i++) {
    // The middle of the picture lies along +x, and +z is a quarter further on.
    const around = 270 - (360 * ((i % WIDTH) + 0.5)) / WIDTH;
    const up = 90 - (180 * (Math.floor(i / WIDTH) + 0.5)) / HEIGHT;
    const wall = (0.36 + 0.2 * Math.sin((up * Math.PI) / 180)) * (sweep ? SWEEP.walls : 1);
    const floor = sweep ? Math.min(Math.max(-up / SWEEP.depth, 0), 1) : 0;
    texels.fill(wall + floor * (SWEEP.light - wall), 4 * i, 4 * i + 3);
    for (const box of SOFTBOXES) {
      const aside = ((around - box.around + 540) % 360) - 180;
      const share = within(aside, box.halfWidth) * within(up - box.up, box.halfHeight) * (sweep ? box.overSweep : 1);
      texels[4 * i] += share * box.light.red;
      texels[4 * i + 1] += share * box.light.green;
      texels[4 * i + 2] += share * box.light.blue;
    }
  }
  return texture({ width: WIDTH, height: HEIGHT, texels });
}

function within(offset: number, reach: number): number {
  return Math.min(Math.max((reach - Math.abs(offset)) / FEATHER + 0.5, 0), 1);
}
