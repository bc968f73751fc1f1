import { material, type Material } from "../../materials/material.js";
import type { Color } from "../../math/color.js";
import { reader, type Reader } from "./context.js";
import { attempt, complain, readFields } from "./fields.js";
import { readColor, readPattern } from "./patterns.js";
import { MATERIAL } from "./schema.js";

/** A map of material keys, or a defined name. */
export const readMaterial: Reader<Material> = reader("material", async (context, node) => {
  const { report } = context;
  if (!node.entries) return complain(report, node, "a material must be a map of keys such as color, or a defined name");
  const fields = readFields(report, node, "material", MATERIAL);
  const { color, emission, pattern, "refractive-index": refractiveIndex, ...numbers } = fields;
  const options = {
    ...numbers,
    refractiveIndex,
    color: color && (await readColor(context, color)),
    emission: emission && (await readColor(context, emission)),
    pattern: pattern && (await readPattern(context, pattern)),
  };
  if (color && options.color && looksLikeBytes(options.color)) {
    report.warn(color, "a color's channels run from 0 to 1. If these run to 255, divide each by 255");
  }
  return attempt(report, node, () => material(options));
});

/** A little past 1 is a way to brighten a surface, but [255, 128, 0] comes from a colour picker. */
function looksLikeBytes({ red, green, blue }: Color): boolean {
  const most = Math.max(red, green, blue);
  return most > 20 && most <= 255 && [red, green, blue].every(Number.isInteger);
}
