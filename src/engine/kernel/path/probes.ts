import { Uv, Vec3 } from "../records.generated";
import { fromSrgb } from "../srgb";
import { powerHeuristic } from "./direct";
import { cosineDirection } from "./directions";

// Ways in for the specs to functions that rendering has inlined.

export function probeCosineDirection(normal: Vec3, uv: Uv, out: Vec3): void {
  cosineDirection(normal, uv, out);
}

export function probeFromSrgb(channel: f64): f64 {
  return fromSrgb(channel);
}

export function probePowerHeuristic(pdf: f64, otherPdf: f64): f64 {
  return powerHeuristic(pdf, otherPdf);
}
