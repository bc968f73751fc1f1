/** Where a point lies among a banded pattern's paints. Only a gradient lies between two. */
real placeInBands(Pattern *pattern, real3 p) {
  real count = (real)pattern->paintCount;
  if (pattern->form == PATTERN_KIND_GRADIENT) return pattern->isSpread ? fraction(p.x) * (count - 1) : p.x;
  real perUnit = pattern->isSpread ? count : 1;
  real3 cell = floor(p * perUnit);
  if (pattern->form == PATTERN_KIND_CHECKERS) return cell.x + cell.y + cell.z;
  return pattern->form == PATTERN_KIND_STRIPE ? cell.x : floor(sqrt(p.x * p.x + p.z * p.z) * perUnit);
}

Pattern *paintOfBand(Work *work, Pattern *pattern, real band) {
  return AT(Pattern, AT(Index, pattern->paints)[wrappedPlace(band, (real)pattern->paintCount, WRAP_REPEAT)].value);
}
