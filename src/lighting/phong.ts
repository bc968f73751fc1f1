import type { Material } from "../materials/material.js";
import { addColors, multiplyColors, scaleColor, type Color } from "../math/color.js";
import type { Random } from "../math/random.js";
import { dot, negate, normalize, reflect, subtract, type Tuple } from "../math/tuple.js";
import { surfaceColor } from "../shapes/surface-color.js";
import type { Intersection, Shape } from "../shapes/types.js";
import { pointsOnLight, type Light } from "./light.js";

/**
 * Phong's model for one light: ambient, plus diffuse and specular averaged over the light's points.
 * `intensity` is the share of the light that reaches the point: 1 in the open and 0 in shadow.
 */
export function lighting(
  material: Material,
  surface: Shape | Intersection,
  light: Light,
  point: Tuple,
  eyev: Tuple,
  normalv: Tuple,
  intensity = 1,
  random?: Random,
): Color {
  const lightPoints = pointsOnLight(light, random);
  let diffuse = 0;
  let specular = 0;
  for (const lightPoint of lightPoints) {
    const lightv = normalize(subtract(lightPoint, point));
    const lightDotNormal = dot(lightv, normalv);
    // The light is behind the surface.
    if (lightDotNormal < 0) continue;
    diffuse += material.diffuse * lightDotNormal;
    const reflectDotEye = dot(reflect(negate(lightv), normalv), eyev);
    if (reflectDotEye > 0) specular += material.specular * Math.min(reflectDotEye, 1) ** material.shininess;
  }

  // Ambient and diffuse light take the surface's colour. A highlight keeps the light's.
  const share = intensity / lightPoints.length;
  const effectiveColor = multiplyColors(surfaceColor(material, surface, point), light.intensity);
  return addColors(
    scaleColor(effectiveColor, material.ambient + diffuse * share),
    scaleColor(light.intensity, specular * share),
  );
}
