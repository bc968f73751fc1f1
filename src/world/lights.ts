import type { Light } from "../lighting/light.js";
import { phongTerms } from "../lighting/phong.js";
import { beamAt } from "../lighting/stand-in.js";
import { addColors, BLACK, type Color } from "../math/color.js";
import { deriveSeed, seededRandom, type Random } from "../math/random.js";
import type { Trail } from "./lineage.js";
import { shareOfLight, testShadows } from "./shadow.js";
import type { Computations } from "./types.js";
import type { World } from "./world.js";

/** Adds up what each light gives a hit. `colorFrom` is told the share of the light that shadows leave. */
export function sumOverLights(
  world: World,
  comps: Computations,
  { seed, notes }: Trail,
  colorFrom: (light: Light, intensity: number, random: Random) => Color,
): Color {
  if (notes) notes.comps = comps;
  return world.lights.reduce((sum, light, index) => {
    // The same numbers each time, so that shadow and shading sample the same points on the light.
    const random = (): Random => seededRandom(deriveSeed(seed, index));
    const shadowTests = testShadows(world, light, comps.overPoint, random());
    const intensity = beamAt(light, comps.overPoint) * shareOfLight(shadowTests);
    if (notes) {
      const { material, overPoint, eyev, normalv } = comps;
      const terms = phongTerms(material, comps, light, overPoint, eyev, normalv, intensity, random());
      notes.lights.push({ light, shadowTests, intensity, ...terms });
    }
    return addColors(sum, colorFrom(light, intensity, random()));
  }, BLACK);
}
