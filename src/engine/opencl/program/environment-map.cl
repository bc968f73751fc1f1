/** Where a direction in a map's own space lies in its picture. */
real2 equirectangularMap(real3 d) {
  return (real2)(0.5f + atan2(d.z, d.x) / (2 * PI), 0.5f + atan2(d.y, sqrt(d.x * d.x + d.z * d.z)) / PI);
}

/** The light at a place in a map's picture, as amounts. */
real3 environmentLight(Work *work, Pattern *map, real2 uv) {
  return readTexture(work, AT(Texture, AT(UvPattern, map->uvPattern)->texture), uv, true).xyz * map->amount;
}

/** A map's colour, as a screen shows it, in a direction in its own space. */
real3 environmentColor(Work *work, Pattern *map, real3 direction) {
  return onScreen(environmentLight(work, map, equirectangularMap(direction)));
}
