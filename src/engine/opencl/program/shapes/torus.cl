// The library's torus.ts explains the method.

#define MOST_TORUS_STEPS 64

real3 torusNormal(Radii *radii, real3 p) {
  real fromAxis = sqrt(p.x * p.x + p.z * p.z);
  real outward = fromAxis > 0 ? 1 - radii->majorRadius / fromAxis : 0;
  return (real3)(p.x * outward, p.y, p.z * outward);
}

/** The squared distance from the ring less the tube's squared radius. */
real excess(Radii *radii, real3 p) {
  real beside = sqrt(p.x * p.x + p.z * p.z) - radii->majorRadius;
  return beside * beside + p.y * p.y - radii->minorRadius * radii->minorRadius;
}

/** The real roots of s^3 + ps + q, in order. If there is only one, it is given three times. */
real3 solveCubic(real p, real q) {
  real size = sqrt(fabs(p)) + cbrt(fabs(q));
  for (int step = 0; step < MOST_TORUS_STEPS; step++) {
    real next = size - (size * (size * size + p) - fabs(q)) / (3 * size * size + p);
    if (!(next < size)) break;
    size = next;
  }
  real first = q > 0 ? -size : size;
  real squaredGap = -3 * size * size - 4 * p;
  if (!(squaredGap >= 0)) return (real3)(first);
  real2 others = (real2)(-first - sqrt(squaredGap), -first + sqrt(squaredGap)) / 2;
  return q > 0 ? (real3)(first, others) : (real3)(others, first);
}

/** The root between a place inside the tube and one outside. */
real findWall(Radii *radii, Ray line, real inside, real outside) {
  real closeEnough = (ROUNDING > 0 ? ROUNDING / 4 : 0x1p-50f) * (radii->majorRadius + radii->minorRadius);
  real s = (inside + outside) / 2;
  for (int step = 0; step < MOST_TORUS_STEPS; step++) {
    real3 point = line.origin + line.direction * s;
    real value = excess(radii, point);
    if (value <= 0) inside = s;
    else outside = s;
    real next = s - value / (2 * dot3(torusNormal(radii, point), line.direction));
    if (fabs(next - s) <= closeEnough) return next;
    if (fabs(inside - outside) <= closeEnough) break;
    s = (next - inside) * (next - outside) < 0 ? next : (inside + outside) / 2;
  }
  return s;
}

int intersectTorus(Radii *radii, Ray ray, real *roots) {
  real speed = sqrt(dot3(ray.direction, ray.direction));
  real3 d = ray.direction / speed;
  real start = -dot3(ray.origin, d);
  real3 o = ray.origin + d * start;
  real reach = REAL(1.01) * (radii->majorRadius + radii->minorRadius);
  if (!(dot3(o, o) < reach * reach)) return 0;

  real ringSquared = radii->majorRadius * radii->majorRadius;
  real p = dot3(o, o) + ringSquared * (1 - 2 * (d.x * d.x + d.z * d.z)) - radii->minorRadius * radii->minorRadius;
  real3 turns = solveCubic(p, -2 * ringSquared * (o.x * d.x + o.z * d.z));

  Ray line = {o, d};
  int count = 0;
  real from = -reach;
  bool wasInside = false;
  for (int i = 0; i < 4; i++) {
    real to = i == 0 ? turns.x : i == 1 ? turns.y : i == 2 ? turns.z : reach;
    bool isInside = excess(radii, o + d * to) <= 0;
    if (isInside != wasInside) {
      roots[count++] = (start + findWall(radii, line, wasInside ? from : to, wasInside ? to : from)) / speed;
    }
    from = to;
    wasInside = isInside;
  }
  return count;
}
