// The two questions that most rays ask: what is nearest, and is anything in the way? One search answers both, which
// halves the code that a driver must compile. `hit` starts at the end of the range, and each find brings it nearer.

/**
 * Of two surfaces at the same t, the one that the world lists first is seen, as in the library. In float32 the same t
 * means as near as can be told, or else faces that touch would show through each other in speckles.
 */
bool isNearer(real t, Placement *shape, const Crossing *hit) {
  if (!(t >= 0)) return false;
  bool isTie = hit->placement && shape != hit->placement && fabs(t - hit->t) <= 2 * ROUNDING * hit->t;
  return isTie ? shape < hit->placement : t < hit->t;
}

void approachFormula(Work *work, Placement *shape, Ray ray, Crossing *hit) {
  real roots[MOST_ROOTS];
  for (int i = 0, count = intersectShape(work, shape, ray, roots); i < count; i++) {
    if (!isNearer(roots[i], shape, hit)) continue;
    hit->t = roots[i];
    hit->placement = shape;
    hit->face = 0;
  }
}

void approachMesh(Work *work, Placement *shape, Ray ray, bool forShadow, Crossing *hit) {
  Ray objectRay = transformRay(&shape->inverse, ray);
  ShearedRay sheared = aimAtTriangles(objectRay);
  Crossing found = {0, 0, 0, shape, 0, 0};
  Walk walk;
  startWalk(&walk, AT(Mesh, shape->detail)->root, objectRay, 0);
  for (uint leaf; (leaf = nextLeaf(work, &walk, hit->t)) != 0;) {
    found.face = AT(Face, leaf & LEAF_ADDRESS);
    for (int left = leaf & LEAF_COUNT; left > 0; left--, found.face++) {
      if (!intersectTriangle(&sheared, cornersOf(work, shape, found.face), &found)) continue;
      if (!isNearer(found.t, shape, hit)) continue;
      *hit = found;
      if (forShadow) return;
    }
  }
}

void approachListed(Work *work, Placement *shape, Ray ray, bool forShadow, Crossing *hit) {
  listAllCrossings(work, shape, ray, hit->t);
  for (int i = 0; i < work->crossingCount; i++) {
    const Crossing *crossing = &work->crossings[i];
    if (forShadow && !crossing->placement->castsShadow) continue;
    if (!isNearer(crossing->t, crossing->placement, hit)) continue;
    *hit = *crossing;
    return;
  }
}

/** The nearest hit from 0 up to `tMax` or, for a shadow, any hit that casts one. With none, it has no placement. */
Crossing search(Work *work, Ray ray, real tMax, bool forShadow) {
  Crossing hit = {tMax, 0, 0, 0, 0, 0};
  Tour tour;
  startTour(work, &tour, ray, 0);
  for (Placement *shape; (shape = nextPlacement(work, &tour, hit.t)) != 0;) {
    if (forShadow && !shape->castsShadow) continue;
    if (hasFormula(shape)) approachFormula(work, shape, ray, &hit);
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
