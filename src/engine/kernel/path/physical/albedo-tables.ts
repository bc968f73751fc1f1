import { ALBEDO_STEPS, LayerAlbedo } from "../../records.generated";
import { lesser } from "../../vector";

// @inline
function entry(albedo: LayerAlbedo): v128 {
  return f64x2(albedo.total, albedo.glancing);
}

// @inline
function mix(a: v128, b: v128, share: f64): v128 {
  return f64x2.add(a, f64x2.mul(f64x2.sub(b, a), f64x2.splat(share)));
}

/** Blends the four entries around a cosine and a roughness, into (total, glancing). */
export function layerAlbedo(table: LayerAlbedo, cosine: f64, roughness: f64): v128 {
  const x = (cosine > 0 ? lesser(sqrt(cosine), 1) : 0) * <f64>(ALBEDO_STEPS - 1);
  const y = (roughness > 0 ? lesser(roughness, 1) : 0) * <f64>(ALBEDO_STEPS - 1);
  const column = min(<i32>x, ALBEDO_STEPS - 2);
  const row = min(<i32>y, ALBEDO_STEPS - 2);
  const near = table.at(row * ALBEDO_STEPS + column);
  const far = near.at(ALBEDO_STEPS);
  const along = x - <f64>column;
  return mix(mix(entry(near), entry(near.at(1)), along), mix(entry(far), entry(far.at(1)), along), y - <f64>row);
}
