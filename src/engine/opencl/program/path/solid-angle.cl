real solidAngleOf(Emitter *triangle, real3 from) {
  real3 a = normalized(vec(&triangle->a) - from);
  real3 b = normalized(vec(&triangle->b) - from);
  real3 c = normalized(vec(&triangle->c) - from);
  return 2 * atan2(fabs(dot3(a, cross3(b, c))), 1 + dot3(a, b) + dot3(b, c) + dot3(c, a));
}

/** The solid angle of a leaf if it is sampled by that from a point, and else 0. */
real closeSolidAngle(Work *work, Cluster *leaf, real3 from) {
  real3 toCenter = vec(&leaf->center) - from;
  real reach = CLOSE_RADII * leaf->radius;
  if (!leaf->isFlat || !(dot3(toCenter, toCenter) < reach * reach)) return 0;
  real angle = 0;
  for (int i = 0; i < leaf->emitterCount; i++) angle += solidAngleOf(AT(Emitter, leaf->emitters) + i, from);
  return angle > LEAST_SOLID_ANGLE ? angle : 0;
}

/** The unit vector at right angles to `axis` that leads toward `other`. */
real3 leadingFrom(real3 axis, real3 other) {
  return normalized(other - axis * dot3(axis, other));
}

/** Cuts a part with some solid angle off a triangle, and finds a direction `v` of the way along the cut. */
real3 directionWithin(Emitter *triangle, real3 from, real angle, real v) {
  real3 a = normalized(vec(&triangle->a) - from);
  real3 b = normalized(vec(&triangle->b) - from);
  real3 along = leadingFrom(a, vec(&triangle->c) - from);
  real rise = sin(angle / 2) * (1 + dot3(a, b));
  real run = cos(angle / 2) * fabs(dot3(a, cross3(b, along))) - sin(angle / 2) * dot3(b, along);
  real3 end = normalized(a * (run * run - rise * rise) + along * (2 * run * rise));
  real drop = v * greater(1 - dot3(b, end), 0);
  return b * (1 - drop) + leadingFrom(b, end) * sqrt(drop * (2 - drop));
}
