real channelFromSrgb(real channel) {
  if (channel >= 1) return channel;
  if (channel <= REAL(0.04045)) return greater(channel, 0) / REAL(12.92);
  return pow((channel + REAL(0.055)) / REAL(1.055), REAL(2.4));
}

/** Turns a colour as it looks on a screen into amounts of light. */
real3 fromSrgb(real3 color) {
  return (real3)(channelFromSrgb(color.x), channelFromSrgb(color.y), channelFromSrgb(color.z));
}
