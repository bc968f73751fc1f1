/** The column or row of an image that stands for one that may lie beyond its edges. */
int wrappedPlace(real place, real size, int wrap) {
  real period = wrap == WRAP_MIRROR ? 2 * size : size;
  // The half keeps a device's loose division from falling short of a whole number.
  real inPeriod = wrap == WRAP_CLAMP ? place : place - floor((place + 0.5f) / period) * period;
  real inImage = wrap == WRAP_MIRROR && inPeriod >= size ? period - 1 - inPeriod : inPeriod;
  return inImage > 0 ? (int)lesser(inImage, size - 1) : 0;
}

real4 texelAt(Work *work, Texture *texture, int column, int row, bool decodes) {
  int number = row * texture->width + column;
  if (texture->bytes) {
    uint bits = AT(Index, texture->bytes)[number].value;
    Level *levels = AT(Level, decodes ? texture->decodedLevels : texture->levels);
    real alpha = AT(Level, texture->levels)[bits >> 24].value;
    return (real4)(levels[bits & 255].value, levels[(bits >> 8) & 255].value, levels[(bits >> 16) & 255].value, alpha);
  }
  FloatTexel *texel = AT(FloatTexel, texture->floats) + number;
  real3 color = (real3)(texel->red, texel->green, texel->blue);
  return (real4)(decodes ? fromSrgb(color) : color, texel->alpha);
}

/** What the texels around (u, v) hold. If it `decodes` them from sRGB, it does so before it blends them. */
real4 filterTexels(Work *work, Texture *texture, real2 uv, bool decodes) {
  real2 size = (real2)((real)texture->width, (real)texture->height);
  real2 place = (real2)(uv.x, 1 - uv.y) * size - (real)(texture->isBilinear ? 0.5f : -NUDGE);
  real2 first = floor(place);
  real2 beyond = texture->isBilinear ? place - first : (real2)(0);
  real4 sum = (real4)(0);
  // A loop, and not four calls, keeps the program small.
  for (int corner = 0; corner < (texture->isBilinear ? 4 : 1); corner++) {
    int column = wrappedPlace(first.x + (real)(corner & 1), size.x, texture->wrapU);
    int row = wrappedPlace(first.y + (real)(corner >> 1), size.y, texture->wrapV);
    real share = (corner & 1 ? beyond.x : 1 - beyond.x) * (corner >> 1 ? beyond.y : 1 - beyond.y);
    sum += share * texelAt(work, texture, column, row, decodes);
  }
  return sum;
}

/** A texture's colour at (u, v): `asLight`, in amounts of light, and else as a screen shows it. */
real4 readTexture(Work *work, Texture *texture, real2 uv, bool asLight) {
  real4 texel = filterTexels(work, texture, uv, asLight && !texture->isLinear);
  return texture->isLinear && !asLight ? (real4)(onScreen(texel.xyz), texel.w) : texel;
}
