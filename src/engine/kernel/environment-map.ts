import { Pattern, Rgb, Uv } from "./records.generated";
import { onScreen } from "./srgb";
import { work } from "./state";
import { readTexture } from "./texels";
import { setColor } from "./vector";

/** Where a direction in a map's own space lies in its picture. */
// @inline
export function equirectangularMap(x: f64, y: f64, z: f64, out: Uv): void {
  out.u = 0.5 + Math.atan2(z, x) * (0.5 / Math.PI);
  out.v = 0.5 + Math.atan2(y, sqrt(x * x + z * z)) * (1 / Math.PI);
}

/** The light at a place in a map's picture, as amounts. */
// @inline
export function environmentLight(map: Pattern, u: f64, v: f64, out: Rgb): void {
  const texel = work.texel;
  readTexture(map.uvPattern.texture, u, v, true, texel);
  setColor(texel.red * map.amount, texel.green * map.amount, texel.blue * map.amount, out);
}

/** Adds `share` of a map's colour, as a screen shows it, in a direction in its own space. */
export function addEnvironmentMap(map: Pattern, x: f64, y: f64, z: f64, share: f64, sum: Rgb): void {
  const light = work.skyLight;
  equirectangularMap(x, y, z, work.textureUv);
  environmentLight(map, work.textureUv.u, work.textureUv.v, light);
  sum.red += share * onScreen(light.red);
  sum.green += share * onScreen(light.green);
  sum.blue += share * onScreen(light.blue);
}
