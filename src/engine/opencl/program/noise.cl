real slope(uint bits) {
  return (real)(bits & 255) / 127.5f - 1;
}

real fade(real away) {
  real t = 1 - fabs(away);
  return t * t * t * (t * (6 * t - 15) + 10);
}

uint wrapCell(real cell) {
  return convert_uint_sat(cell - 256 * floor(cell * 0x1p-8f));
}

/** The gradient noise of materials/noise.ts. */
real gradientNoise(real3 p, uint seed) {
  real sum = 0;
  for (int corner = 0; corner < 8; corner++) {
    real3 cell = floor(p) + (real3)((real)(corner & 1), (real)((corner >> 1) & 1), (real)(corner >> 2));
    uint bits = deriveSeed(deriveSeed(deriveSeed(seed, wrapCell(cell.x)), wrapCell(cell.y)), wrapCell(cell.z));
    real3 away = p - cell;
    real height = dot3((real3)(slope(bits), slope(bits >> 8), slope(bits >> 16)), away);
    sum += height * fade(away.x) * fade(away.y) * fade(away.z);
  }
  return sum;
}
