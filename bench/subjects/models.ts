import { existsSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { stringify } from "yaml";
import type { Workbench } from "../harness/workbench.js";
import { bumpySphere, toObj } from "./bumpy-sphere.js";
import { crowdLayout } from "../jobs/support/crowd.js";

const DRAGON_TRIANGLES = 23_490;

export function sphereFile(bench: Workbench, triangles: number): string {
  return bench.file(`sphere-${triangles}.obj`, () => toObj(bumpySphere(triangles)));
}

/** The same sphere at the coordinates of a land survey. */
export function farSphereFile(bench: Workbench, triangles: number): string {
  return bench.file(`far-sphere-${triangles}.obj`, () => toObj(bumpySphere(triangles), [500_000, 0, 5_000_000]));
}

/** The dragon, which is not ours to ship, or else a generated model of its size under another name. */
export function dragonOrSubstitute(bench: Workbench): { name: string; file: string; missing: string[] } {
  const file = join(bench.settings.shared, "scenes", "dragon.obj");
  if (existsSync(file)) return { name: "dragon", file, missing: [] };
  return {
    name: "substitute",
    file: sphereFile(bench, bench.count(DRAGON_TRIANGLES)),
    missing: ["scenes/dragon.obj is not in the --shared folder, so a generated bumpy sphere stands in for it."],
  };
}

/** A scene file with a model placed `count` times, in a square that the camera takes in whole. */
export function crowdFile(bench: Workbench, model: string, count: number): string {
  const name = `crowd-${count}.yml`;
  const file = relative(dirname(bench.path(name)), model).replaceAll(sep, "/");
  const { from, to, places } = crowdLayout(count);
  const placements = places.map(({ turn, at }) => ({
    add: "model",
    transform: [
      ["rotate-y", turn],
      ["translate", ...at],
    ],
  }));
  const items = [
    { add: "camera", "field-of-view": 0.9, from, to },
    { add: "light", at: [-100, 200, -150] },
    { add: "plane", material: { specular: 0 }, transform: [["translate", 0, -1, 0]] },
    { define: "model", value: { add: "obj", file, normalize: true, material: { color: [0.9, 0.4, 0.2] } } },
    ...placements,
  ];
  return bench.file(name, () => stringify(items));
}

/** Khronos's textured models, in the shared folder. The last is glass. */
export const TEXTURED_MODELS = {
  Suzanne: "gltf/models/Suzanne/Suzanne.gltf",
  WaterBottle: "gltf/models/WaterBottle/WaterBottle.gltf",
  TransmissionTest: "gltf/models/TransmissionTest/TransmissionTest.glb",
} as const;
