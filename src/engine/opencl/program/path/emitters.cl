/** The emitter that a number from 0 up to 1 falls on, when each of a leaf's takes up as much room as it has power. */
Emitter *chooseEmitter(Work *work, Cluster *leaf, real choice) {
  Emitter *emitters = AT(Emitter, leaf->emitters);
  int low = 0;
  int high = leaf->emitterCount - 1;
  while (low < high) {
    int middle = (low + high) >> 1;
    if (choice * leaf->power < emitters[middle].powerSoFar) high = middle;
    else low = middle + 1;
  }
  return emitters + low;
}

/** 1 - the cosine of the half angle of the cone that the unit sphere fills, seen from a point; 0 from within. */
real coneDrop(real3 objectPoint) {
  real sineSquared = 1 / dot3(objectPoint, objectPoint);
  return sineSquared < 1 ? sineSquared / (1 + sqrt(1 - sineSquared)) : 0;
}

/** A blend of an emitter's three corners or axes. */
real3 blendOf(Emitter *emitter, real3 weights) {
  return vec(&emitter->a) * weights.x + vec(&emitter->b) * weights.y + vec(&emitter->c) * weights.z;
}

/** The way from a point to a random one on an emitter, if there is one. */
bool pointOnEmitter(Work *work, Emitter *emitter, real3 from, real2 uv, real3 *way) {
  Placement *shape = AT(Placement, emitter->placement);
  if (shape->kind != SHAPE_KIND_SPHERE) {
    real reach = sqrt(uv.x);
    *way = blendOf(emitter, (real3)(1 - reach, reach * (1 - uv.y), reach * uv.y)) - from;
    return true;
  }
  real3 objectPoint = transformPoint(&shape->inverse, from);
  real drop = coneDrop(objectPoint);
  real3 direction = around(normalized(-objectPoint), uv.x * drop, uv.y);
  real3 moment = cross3(objectPoint, direction);
  // The nearer root, in a form that loses nothing close to the sphere.
  real farther = sqrt(greater(0, 1 - dot3(moment, moment))) - dot3(objectPoint, direction);
  *way = blendOf(emitter, direction * ((dot3(objectPoint, objectPoint) - 1) / farther));
  return drop != 0;
}

/** One of a leaf's emitters, if any can be aimed at, and the way from a point to a random one on it. */
Emitter *sampleLight(Work *work, Cluster *leaf, real3 from, real2 uv, real3 *way) {
  real angle = closeSolidAngle(work, leaf, from);
  if (angle == 0) {
    Emitter *emitter = chooseEmitter(work, leaf, uv.x);
    real before = emitter == AT(Emitter, leaf->emitters) ? 0 : emitter[-1].powerSoFar;
    uv.x = lesser(greater((uv.x * leaf->power - before) / (emitter->powerSoFar - before), 0), 1);
    return pointOnEmitter(work, emitter, from, uv, way) ? emitter : 0;
  }
  Emitter *first = AT(Emitter, leaf->emitters);
  real ofFirst = solidAngleOf(first, from);
  bool isFirst = uv.x * angle < ofFirst || leaf->emitterCount == 1;
  Emitter *triangle = isFirst ? first : first + 1;
  real3 direction = directionWithin(triangle, from, uv.x * angle - (isFirst ? 0 : ofFirst), uv.y);
  *way = direction * (dot3(vec(&triangle->a) - from, vec(&leaf->normal)) / dot3(direction, vec(&leaf->normal)));
  return triangle;
}

real spherePdf(Placement *sphere, Ray ray, real perArea) {
  Affine *m = &sphere->inverse;
  Ray objectRay = transformRay(m, ray);
  real drop = coneDrop(objectRay.origin);
  if (drop == 0) return 0;
  real shrinkage = fabs(dot3(xyz(&m->x), cross3(xyz(&m->y), xyz(&m->z))));
  real lengthSquared = dot3(objectRay.direction, objectRay.direction);
  // The sphere's area is 4 pi / shrinkage^(2/3), the cone's solid angle is 2 pi * drop, and the transform crowds
  // directions together by shrinkage / length^3.
  return 2 * perArea * cbrt(shrinkage) / (drop * lengthSquared * sqrt(lengthSquared));
}

/** How likely a ray aimed at an emitter is to be this one, which ends at `hit`, for each unit of solid angle. */
real lightPdf(Work *work, const Receiver *receiver, Ray ray, const Crossing *hit) {
  int kind = hit->placement->kind;
  real brightness = greatest(rgb(&AT(Material, hit->placement->material)->parameters.emission));
  if (!hit->placement->clusters) return 0;
  Cluster *leaf = AT(Cluster, hit->placement->clusters);
  if (kind == SHAPE_KIND_MESH) leaf += hit->face->number / leaf->facesInLeaf;
  real chance = chanceOfCluster(work, leaf, receiver);
  real angle = closeSolidAngle(work, leaf, ray.origin);
  if (angle > 0) return chance / angle;
  real perArea = chance * brightness / leaf->power;
  if (kind == SHAPE_KIND_SPHERE) return spherePdf(hit->placement, ray, perArea);
  return perArea * hit->t * hit->t / fabs(dot3(trueNormalAt(work, hit, ray), ray.direction));
}
