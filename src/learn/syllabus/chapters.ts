import type { Scenario } from "../../spec/features.js";
import { itemsAt } from "../host/functions.js";
import { BONUS, formsOf } from "./functions.js";
import { findProperty } from "./properties.js";

export const LAST_CHAPTER = 16;

const TITLES = [
  ...["Tuples", "Colours and the canvas", "Matrices", "Transformations", "Rays and spheres", "Light and shading"],
  ...["World and camera", "Shadows", "Shapes and planes", "Patterns", "Reflection and refraction", "Cubes"],
  ...["Cylinders and cones", "Groups", "Triangles and OBJ files", "Constructive solid geometry", "Path tracing"],
  "The bonus chapters",
];

export function chapterTitle(chapter: number): string {
  return TITLES[chapter - 1] ?? "";
}

/** Such as "chapter 5". */
export function chapterName(chapter: number): string {
  return chapter === BONUS ? "the bonus chapters" : `chapter ${chapter}`;
}

/** A scenario's chapter: the one it is tagged with, or else the latest whose functions or properties it uses. */
export function chapterOf({ name, tags, steps }: Scenario): number {
  if (tags.includes("@bonus")) return BONUS;
  const tagged = tags.map((tag) => /^@ch(\d+)$/.exec(tag)?.[1]).find(Boolean);
  if (tagged) return Number(tagged);
  // The first column of a table names properties.
  const lines = steps.flatMap(({ text, table = [] }) => [text, ...table.map((row) => `_.${row.join(" ")}`)]);
  // shade_hit comes to respect shadows without a new name or argument to show it.
  return Math.max(/\bshadow/i.test(name) ? 8 : 1, ...lines.flatMap(chaptersIn));
}

function chaptersIn(text: string): number[] {
  // Only the bonus chapter on bounding boxes asks whether a ray reached a test shape.
  if (/saved_ray is (un)?set/.test(text)) return [BONUS];
  const calls = [...text.matchAll(/(\w+)\(/g)].map(({ 1: name, index }) => {
    const args = itemsAt(text, index + name.length + 1);
    if (name === "divide" || (name === "lighting" && /^[\d.]+$/.test(args[args.length - 1]))) return BONUS;
    const forms = formsOf(name);
    return (forms.find((form) => form.parameters?.length === args.length) ?? forms[0])?.chapter ?? 1;
  });
  const properties = [...text.matchAll(/\.([a-z]\w*)/g)].map(([, name]) => findProperty(name)?.chapter ?? 1);
  return [...calls, ...properties, /\bidentity_matrix\b|the following/.test(text) ? 3 : 1];
}
