real channelFromSrgb(real channel) {
  if (channel >= 1) return channel;
  if (channel <= REAL(0.04045)) return greater(channel, 0) / REAL(12.92);
  return pow((channel + REAL(0.055)) / REAL(1.055), REAL(2.4));
}

/** Turns a colour as it looks on a screen into amounts of light. */
real3 fromSrgb(real3 color) {
  return (real3)(channelFromSrgb(color.x), channelFromSrgb(color.y), channelFromSrgb(color.z));
}

real channelOnScreen(real light) {
  if (light >= 1) return light;
  return light <= REAL(0.0031308) ? REAL(12.92) * light : REAL(1.055) * pow(light, 1 / REAL(2.4)) - REAL(0.055);
}

/** Amounts of light as one of the book's colours. Like `fromSrgb`, which undoes it, it keeps values past 1. */
real3 onScreen(real3 light) {
  return (real3)(channelOnScreen(light.x), channelOnScreen(light.y), channelOnScreen(light.z));
}
