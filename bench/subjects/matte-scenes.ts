import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { seededRandom } from "raylight";
import { loadTextureImage } from "raylight/io";
import type { Workbench } from "../harness/workbench.js";
import type { MatteScene, MatteSurface, Triple } from "../jobs/protocol.js";
import { bumpySphere, toObj } from "./bumpy-sphere.js";

const grey = (level: number): Triple => [level, level, level];

function quad(corners: readonly Triple[], albedo: Triple, emission = grey(0)): MatteSurface {
  return { positions: corners.flat(), indices: [0, 1, 2, 0, 2, 3], albedo, emission };
}

/** The corners of the rectangle between two points that share one coordinate. */
function between([x, y, z]: Triple, [toX, toY, toZ]: Triple): Triple[] {
  const [second, fourth]: Triple[] =
    x === toX
      ? [
          [x, y, toZ],
          [x, toY, z],
        ]
      : [
          [toX, y, z],
          [x, toY, toZ],
        ];
  return [[x, y, z], second, [toX, toY, toZ], fourth];
}

function model(obj: string, scale: number, at: Triple, albedo: Triple): MatteSurface {
  const rows = obj.split("\n").map((line) => line.trim().split(/\s+/));
  const after = (word: string): string[] => rows.filter(([first]) => first === word).flatMap((row) => row.slice(1, 4));
  return {
    positions: after("v").map((text, i) => Number(text) * scale + at[i % 3]),
    indices: after("f").map((text) => parseInt(text) - 1),
    albedo,
    emission: grey(0),
  };
}

function room(dragon: MatteSurface): MatteScene {
  return {
    camera: { from: [0, 1, -3.8], to: [0, 1, 0], fieldOfView: 0.69 },
    sky: grey(0),
    surfaces: [
      quad(between([-1, 0, -1], [1, 0, 1]), grey(0.75)),
      quad(between([-1, 2, -1], [1, 2, 1]), grey(0.75)),
      quad(between([-1, 0, 1], [1, 2, 1]), grey(0.75)),
      quad(between([-1, 0, -1], [-1, 2, 1]), [0.63, 0.06, 0.05]),
      quad(between([1, 0, -1], [1, 2, 1]), [0.14, 0.45, 0.09]),
      quad(between([-0.25, 1.999, -0.25], [0.25, 1.999, 0.25]), grey(0), [15, 13, 10]),
      dragon,
    ],
  };
}

function outdoors(bunny: MatteSurface, sky: MatteScene["sky"]): MatteScene {
  return {
    camera: { from: [0.6, 1.6, 3.6], to: [-0.15, 0.7, 0], fieldOfView: 0.6 },
    sky,
    surfaces: [quad(between([-9, 0, -9], [9, 0, 9]), grey(0.5)), bunny],
  };
}

/** A long, low hall with two rows of screens, under 64 small lamps of many colours and strengths. */
function hall(dragon: MatteSurface): MatteScene {
  const random = seededRandom(1);
  const lamps = Array.from({ length: 64 }, (_, i) => {
    const [x, z] = [1.5 * (i % 4) - 2.25, 1.5 * Math.floor(i / 4) - 3];
    const strength = 4 + 24 * random() ** 2;
    const emission: Triple = [strength, strength * (0.6 + 0.4 * random()), strength * (0.3 + 0.7 * random())];
    return quad(between([x - 0.1, 2.49, z - 0.1], [x + 0.1, 2.49, z + 0.1]), grey(0), emission);
  });
  const screens = [2, 6.5, 11, 15.5].flatMap((z) => [-3, 2].map((x) => between([x, 0, z], [x + 1, 2.5, z])));
  return {
    camera: { from: [0.3, 1.2, -3.5], to: [0, 1, 0], fieldOfView: 1 },
    sky: grey(0),
    surfaces: [
      ...[0, 2.5].map((y) => quad(between([-3, y, -4], [3, y, 20.5]), grey(0.6))),
      ...[-3, 3].map((x) => quad(between([x, 0, -4], [x, 2.5, 20.5]), [0.7, 0.65, 0.55])),
      ...[-4, 20.5].map((z) => quad(between([-3, 0, z], [3, 2.5, z]), grey(0.7))),
      ...screens.map((corners) => quad(corners, [0.3, 0.45, 0.6])),
      ...lamps,
      dragon,
    ],
  };
}

/** Four scenes of flat, matte faces, which any path tracer draws alike. A ball stands in for a model that is absent. */
export function matteScenes(bench: Workbench): { scenes: Record<string, MatteScene>; missing: string[] } {
  const missing: string[] = [];
  const shared = (name: string, otherwise: string): string | undefined => {
    const file = join(bench.settings.shared, name);
    if (existsSync(file)) return file;
    missing.push(`${name} is not in the --shared folder, so ${otherwise}.`);
    return undefined;
  };
  const placed = (name: string, scale: number, at: Triple, albedo: Triple): MatteSurface => {
    const file = shared(name, "a generated bumpy sphere stands in for it");
    if (file) return model(readFileSync(file, "utf8"), scale, at, albedo);
    return model(toObj(bumpySphere(bench.count(25_000))), 0.5, [0, 0.53, 0], albedo);
  };
  const dragon = placed("scenes/dragon.obj", 0.2, [0.05, 0.025, 0.1], [0.7, 0.6, 0.3]);
  const bunny = placed("models/stanford-bunny.obj", 10, [0, -0.33, 0], [0.8, 0.7, 0.6]);
  const noon = shared("environments/noon_grass_1k.hdr", "there is no scene with a sun");
  const sun = noon ? { sun: outdoors(bunny, noon) } : undefined;
  return { scenes: { room: room(dragon), sky: outdoors(bunny, grey(1)), ...sun, hall: hall(dragon) }, missing };
}

/** A scene as jobs/matte-ospray.c takes it, in a right-handed world: z is turned round, and the sky's rows run upward. */
export async function packedForOspray({
  camera: { from, to, fieldOfView },
  sky,
  surfaces,
}: MatteScene): Promise<Float32Array> {
  const mirrored = (values: readonly number[]): number[] => values.map((value, i) => (i % 3 === 2 ? -value : value));
  const { width, height, texels } =
    typeof sky === "string" ? await loadTextureImage(sky) : { width: 1, height: 1, texels: sky };
  const skyLight = Array.from({ length: 3 * width * height }, (_, i) => {
    const [x, y] = [Math.floor(i / 3) % width, height - 1 - Math.floor(i / 3 / width)];
    return texels[4 * (y * width + x) + (i % 3)];
  });
  const packedSurfaces = surfaces.flatMap(({ positions, indices, albedo, emission }) => {
    const glows = emission.some((channel) => channel > 0);
    return [
      [+glows],
      glows ? emission : albedo,
      [positions.length / 3, indices.length / 3],
      mirrored(positions),
      indices,
    ];
  });
  const view = [mirrored(from), mirrored(to.map((value, i) => value - from[i])), [(180 * fieldOfView) / Math.PI]];
  return Float32Array.from([...view, [width, height], skyLight, [surfaces.length], ...packedSurfaces].flat());
}
