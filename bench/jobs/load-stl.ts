import { readFileSync } from "node:fs";
import { serve } from "./protocol.js";
import { startClock } from "./support/meters.js";

await serve<"load-stl">(async ({ file, loader }) => {
  if (loader === "three") {
    const { STLLoader } = await import("three/addons/loaders/STLLoader.js");
    const elapsed = startClock();
    const { array } = new STLLoader().parse(readFileSync(file).buffer).getAttribute("position");
    return { seconds: elapsed(), corners: array.length / 3, sum: weightedSum(array.length, (i) => array[i]) };
  }
  const { loadModel } = await import("raylight/io");
  const elapsed = startClock();
  const { positions, indices } = (await loadModel(file)).model.geometry;
  const coordinate = (i: number): number => positions[3 * indices[Math.floor(i / 3)] + (i % 3)];
  return { seconds: elapsed(), corners: indices.length, sum: weightedSum(3 * indices.length, coordinate) };
});

/** A number that changes if any coordinate is wrong or out of place. */
function weightedSum(count: number, coordinate: (i: number) => number): number {
  let sum = 0;
  for (let i = 0; i < count; i++) sum += coordinate(i) * (1 + (i % 1009));
  return sum;
}
