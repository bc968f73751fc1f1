real2 albedoEntry(LayerAlbedo *albedo) {
  return (real2)(albedo->total, albedo->glancing);
}

/** Blends the four entries around a cosine and a roughness, into (total, glancing). */
real2 layerAlbedo(LayerAlbedo *table, real cosine, real roughness) {
  real x = (cosine > 0 ? lesser(sqrt(cosine), 1) : 0) * (ALBEDO_STEPS - 1);
  real y = (roughness > 0 ? lesser(roughness, 1) : 0) * (ALBEDO_STEPS - 1);
  int column = min((int)x, ALBEDO_STEPS - 2);
  int row = min((int)y, ALBEDO_STEPS - 2);
  LayerAlbedo *lower = table + row * ALBEDO_STEPS + column;
  LayerAlbedo *upper = lower + ALBEDO_STEPS;
  real along = x - (real)column;
  real2 below = mix(albedoEntry(lower), albedoEntry(lower + 1), along);
  return mix(below, mix(albedoEntry(upper), albedoEntry(upper + 1), along), y - (real)row);
}
