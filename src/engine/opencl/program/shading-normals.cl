/** How far a corner's tangent plane passes over a point. */
real gapAt(Work *work, Placement *shape, real3 corner, real3 normal, real3 point, real side) {
  real gap = side * dot3(corner - point, normal);
  real3 inWorld = normalFromShape(work, shape, normal);
  return gap > 0 ? gap / sqrt(dot3(inWorld, inWorld)) : 0;
}

real liftOf(Work *work, const Crossing *hit, Corners corners, Corners normals, real side) {
  real3 point = interpolate(corners.p1, corners.p2, corners.p3, hit);
  return gapAt(work, hit->placement, corners.p1, normals.p1, point, side) * (1 - hit->u - hit->v) +
         gapAt(work, hit->placement, corners.p2, normals.p2, point, side) * hit->u +
         gapAt(work, hit->placement, corners.p3, normals.p3, point, side) * hit->v;
}

/** Keeps a normal from pointing away from the eye. */
real3 towardEye(real3 normal, real3 trueNormal, real3 direction, bool asLight) {
  real cosine = -dot3(normal, direction);
  if (dot3(normal, trueNormal) < 0 || (asLight && cosine <= 0)) return trueNormal;
  return cosine < 0 ? normalized(normal + direction * cosine) : normal;
}

/** The library's `normalsOf`. The surface comes with its outward normal, and `direction` is the ray's. */
void setNormals(Work *work, const Crossing *hit, real3 direction, real3 objectPoint, real3 objectNormal, bool asLight,
                Surface *surface) {
  Placement *shape = hit->placement;
  real3 outward = surface->normal;
  real3 trueOutward = outward;
  Corners corners, normals;
  bool isSmooth = cornerNormalsAt(work, hit, &normals);
  if (isSmooth) {
    corners = cornersOf(work, shape, hit->face);
    trueOutward = normalToWorld(work, shape, flatNormal(corners));
    if (dot3(trueOutward, outward) < 0) trueOutward = -trueOutward;
  }
  surface->inside = dot3(trueOutward, direction) > 0;
  real side = surface->inside ? -1 : 1;
  surface->trueNormal = trueOutward * side;
  surface->lift = isSmooth ? liftOf(work, hit, corners, normals, side) : 0;

  // The book's normal of a flat triangle is on its back.
  real toFront = hasFormula(shape) || isSmooth ? 1 : -1;
  real3 front = outward * toFront;
  Material *material = surface->material;
  if (USES_EXTRAS && material->perturbation) {
    front = perturbedNormal(work, front, AT(Perturbation, material->perturbation), shape, objectPoint);
  }
  real3 coat = front;
  for (int i = 0; USES_EXTRAS && material->maps && i < 3; i++) {
    int name = i == 0 ? MAP_NAME_CLEARCOAT_NORMAL : i == 1 ? MAP_NAME_NORMAL : MAP_NAME_BUMP;
    MaterialMap *map = AT(MaterialMap, material->maps) + name;
    if (!map->texture) continue;
    real3 mapped = mappedNormal(work, front, map, name == MAP_NAME_BUMP, hit, objectPoint, objectNormal * toFront);
    if (i == 0) coat = mapped;
    else front = mapped;
  }
  surface->normal = towardEye(front * (toFront * side), surface->trueNormal, direction, asLight);
  surface->coatNormal = towardEye(coat * (toFront * side), surface->trueNormal, direction, asLight);
}

/** Where a ray starts that leaves on the eye's side in a unit direction. */
real3 originToward(const Surface *surface, real3 direction) {
  real share = lesser(greater(1 - dot3(direction, surface->trueNormal) / GRAZING, 0), 1);
  return surface->overPoint + surface->trueNormal * (surface->lift * share);
}
