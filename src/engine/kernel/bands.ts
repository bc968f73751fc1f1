import { Pattern, PatternKind } from "./records.generated";
import { fraction, lesser } from "./vector";

/** Where a point lies among a banded pattern's paints. Only a gradient lies between two. */
export function placeInBands(pattern: Pattern, x: f64, y: f64, z: f64): f64 {
  const count = <f64>pattern.paintCount;
  if (pattern.form === PatternKind.gradient) return pattern.isSpread ? fraction(x) * (count - 1) : x;
  const perUnit = pattern.isSpread ? count : 1;
  if (pattern.form === PatternKind.checkers) return floor(x * perUnit) + floor(y * perUnit) + floor(z * perUnit);
  return floor((pattern.form === PatternKind.stripe ? x : sqrt(x * x + z * z)) * perUnit);
}

export function paintOfBand(pattern: Pattern, band: f64): Pattern {
  const count = <f64>pattern.paintCount;
  const number = band - floor(band / count) * count;
  return changetype<Pattern>(pattern.paints.at(number > 0 ? <i32>lesser(number, count - 1) : 0).value);
}
