real3 localNormalAt(Work *work, const Crossing *hit, real3 objectPoint) {
  Placement *shape = hit->placement;
  if (hasFormula(shape)) return formulaNormal(work, shape, objectPoint);
  if (shape->kind == SHAPE_KIND_MESH) return meshNormal(work, hit);
  if (shape->kind == SHAPE_KIND_TRIANGLE) return flatNormal(cornersOf(work, shape, 0));
  Triangle *triangle = AT(Triangle, shape->detail);
  return interpolate(vec(&triangle->n1), vec(&triangle->n2), vec(&triangle->n3), hit);
}

real3 normalToWorld(Work *work, Placement *shape, real3 objectNormal) {
  if (shape->kind == SHAPE_KIND_PLANE && !moves(shape)) return vec(&shape->normal);
  return normalized(normalFromShape(work, shape, objectNormal));
}
