// A ray that leaves a surface starts EPSILON away from it. In float32 that is less than the doubt about where the
// surface is, so the offset grows to cover the doubt, and no further: a needless offset lets light through thin walls.

/**
 * How far from a hit the next ray must start. The doubt about each coordinate in object space is in proportion to the
 * sizes of the terms that made it, and only the part of it that lies along the normal counts. A floor at y = 0 thus
 * keeps a small offset out to the horizon.
 */
real offsetAt(Work *work, const Crossing *hit, Ray ray, real3 objectPoint, real3 objectNormal) {
  if (ROUNDING == 0) return EPSILON;
  Placement *shape = hit->placement;
  real3 sizes = sizesInShape(work, shape, fabs(ray.origin) + fabs(ray.direction) * hit->t);
  if (!hasFormula(shape)) {
    // The test of a triangle mixes the axes, and works with its corners, however far those are from the hit.
    Corners corners = cornersOf(work, shape, hit->face);
    sizes += greatest(fabs(corners.p1 - objectPoint) + fabs(corners.p2 - objectPoint) + fabs(corners.p3 - objectPoint));
  }
  real3 worldNormal = normalFromShape(work, shape, objectNormal);
  return greater(EPSILON, ROUNDING * dot3(fabs(objectNormal), sizes) / sqrt(dot3(worldNormal, worldNormal)));
}

/** A point just off a surface, and the direction in which it is off. */
typedef struct {
  real3 point;
  real3 away;
} Spot;

/**
 * A checkered floor lies just where its squares change, and only the offset decides which side is seen. A transform
 * could round the offset away, so each coordinate is pushed the same way again by as much as it may have lost.
 */
Spot transformSpot(Affine *m, Spot spot) {
  Spot moved = {transformPoint(m, spot.point), spot.away};
  if (ROUNDING == 0) return moved;
  moved.away = transformVector(m, spot.away);
  moved.point += sign(moved.away) * ROUNDING * transformSizes(m, fabs(spot.point));
  return moved;
}

Spot spotInShape(Work *work, Placement *shape, Spot spot) {
  if (!moves(shape)) return transformSpot(&shape->inverse, spot);
  Spot moved = {pointInShape(work, shape, spot.point), vectorInShape(work, shape, spot.away)};
  moved.point += sign(moved.away) * ROUNDING * sizesInShape(work, shape, fabs(spot.point));
  return moved;
}
