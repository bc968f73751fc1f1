// Each shape's test takes a ray in object space, leaves each t at which its line meets the shape in `roots`, in any
// order, and returns how many there are.

/** The test for a world ray and any shape that has a formula. */
int intersectShape(Work *work, Placement *shape, Ray worldRay, real *roots) {
  Ray ray = rayInShape(work, shape, worldRay);
  if (shape->kind == SHAPE_KIND_SPHERE) return intersectSphere(ray, roots);
  if (shape->kind == SHAPE_KIND_CUBE) return intersectCube(ray, roots);
  if (shape->kind == SHAPE_KIND_CYLINDER) return intersectCylinder(AT(Ends, shape->detail), ray, roots);
  if (shape->kind == SHAPE_KIND_CONE) return intersectCone(AT(Ends, shape->detail), ray, roots);
  if (shape->kind == SHAPE_KIND_TORUS) return intersectTorus(AT(Radii, shape->detail), ray, roots);
  return intersectPlane(shape, ray, worldRay, roots);
}

real3 formulaNormal(Work *work, Placement *shape, real3 objectPoint) {
  if (shape->kind == SHAPE_KIND_SPHERE) return sphereNormal(objectPoint);
  if (shape->kind == SHAPE_KIND_CUBE) return cubeNormal(objectPoint);
  if (shape->kind == SHAPE_KIND_CYLINDER) return cylinderNormal(AT(Ends, shape->detail), objectPoint);
  if (shape->kind == SHAPE_KIND_CONE) return coneNormal(AT(Ends, shape->detail), objectPoint);
  if (shape->kind == SHAPE_KIND_TORUS) return torusNormal(AT(Radii, shape->detail), objectPoint);
  return planeNormal();
}
