import { addColors, BLACK, scaleColor, type Color } from "../math/color.js";
import type { Random } from "../math/random.js";
import type { Tuple } from "../math/tuple.js";
import { pointsOnLight, type AreaLight, type PointLight } from "./light.js";

/** What one light adds to a surface. */
export interface PhongTerms {
  readonly ambient: Color;
  readonly diffuse: Color;
  readonly specular: Color;
}

/** The mean of the terms over a light's points, where shadow dims all but the ambient one. `true` is full shadow. */
export function averageOverLight(
  light: PointLight | AreaLight,
  intensity: number | boolean,
  random: Random | undefined,
  termsFor: (lightPosition: Tuple) => PhongTerms,
): PhongTerms {
  const lightPoints = pointsOnLight(light, random);
  let [ambient, diffuse, specular] = [BLACK, BLACK, BLACK];
  for (const lightPoint of lightPoints) {
    const terms = termsFor(lightPoint);
    ambient = terms.ambient;
    diffuse = addColors(diffuse, terms.diffuse);
    specular = addColors(specular, terms.specular);
  }
  const share = (typeof intensity === "boolean" ? Number(!intensity) : intensity) / lightPoints.length;
  return { ambient, diffuse: scaleColor(diffuse, share), specular: scaleColor(specular, share) };
}
