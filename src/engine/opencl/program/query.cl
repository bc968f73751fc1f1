// The two questions that most rays ask: what is nearest, and is anything in the way? One search answers both, which
// halves the code that a driver must compile. `hit` starts at the end of the range, and each find brings it nearer.

/** Whether a crossing is nearer than the hit so far, or as near. */
bool mayBeSeen(Work *work, real t, const Crossing *hit) {
  return t >= 0 && (hit->placement ? t <= hit->t + tieAt(work, t) : t < hit->t);
}

/** Makes a crossing that may be seen the hit, unless it loses a tie. */
void accept(Work *work, const Crossing *found, Crossing *hit) {
  if (!hit->placement || !coincide(work, found->t, hit->t)) work->alongside = 0;
  else if (!settleTie(work, found, hit)) return;
  *hit = *found;
}

void approachFormula(Work *work, Placement *shape, Ray ray, bool forShadow, Crossing *hit) {
  real roots[MOST_ROOTS];
  for (int i = 0, count = intersectShape(work, shape, ray, roots); i < count; i++) {
    if (!mayBeSeen(work, roots[i], hit)) continue;
    Crossing found = {roots[i], 0, 0, shape, 0, 0};
    for (int other = 0; other < count; other++) found.side ^= isClosed(shape) && roots[other] < roots[i];
    if (stops(work, &found, ray, forShadow)) accept(work, &found, hit);
  }
}

void approachMesh(Work *work, Placement *shape, Ray ray, bool forShadow, Crossing *hit) {
  Ray objectRay = rayInShape(work, shape, ray);
  ShearedRay sheared = aimAtTriangles(objectRay);
  Crossing found = {0, 0, 0, shape, 0, 0};
  Walk walk;
  startWalk(&walk, AT(Mesh, shape->detail)->root, objectRay, 0);
  for (uint leaf; (leaf = nextLeaf(work, &walk, hit->t + tieAt(work, hit->t))) != 0;) {
    found.face = AT(Face, leaf & LEAF_ADDRESS);
    for (int left = leaf & LEAF_COUNT; left > 0; left--, found.face++) {
      if (!intersectTriangle(&sheared, cornersOf(work, shape, found.face), &found)) continue;
      if (!mayBeSeen(work, found.t, hit) || !stops(work, &found, ray, forShadow)) continue;
      accept(work, &found, hit);
      if (forShadow) return;
    }
  }
}

void approachListed(Work *work, Placement *shape, Ray ray, bool forShadow, Crossing *hit) {
  listAllCrossings(work, shape, ray, hit->t);
  for (int i = 0; i < work->crossingCount; i++) {
    Crossing *crossing = &work->crossings[i];
    if (forShadow && !crossing->placement->castsShadow) continue;
    if (shape->kind == SHAPE_KIND_CSG) crossing->side = i & 1;
    if (mayBeSeen(work, crossing->t, hit) && stops(work, crossing, ray, forShadow)) accept(work, crossing, hit);
  }
}

/** The nearest hit from 0 up to `tMax` or, for a shadow, any hit that casts one. With none, it has no placement. */
Crossing search(Work *work, Ray ray, real tMax, bool forShadow) {
  Crossing hit = {tMax, 0, 0, 0, 0, 0};
  Tour tour;
  startTour(work, &tour, ray, 0);
  for (Placement *shape; (shape = nextPlacement(work, &tour, hit.t + tieAt(work, hit.t))) != 0;) {
    if (forShadow && !shape->castsShadow) continue;
    if (hasFormula(shape)) approachFormula(work, shape, ray, forShadow, &hit);
    else if (shape->kind == SHAPE_KIND_MESH) approachMesh(work, shape, ray, forShadow, &hit);
    else approachListed(work, shape, ray, forShadow, &hit);
    if (forShadow && hit.placement) break;
  }
  return hit;
}

Crossing findNearest(Work *work, Ray ray) {
  return search(work, ray, INFINITY, false);
}

bool isBlocked(Work *work, Ray ray, real tMax) {
  return search(work, ray, tMax, true).placement != 0;
}
