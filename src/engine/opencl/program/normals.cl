real3 cubeNormal(real3 p) {
  real3 size = fabs(p);
  real3 signs = copysign((real3)(1), p);
  if (size.x >= size.y && size.x >= size.z) return (real3)(signs.x, 0, 0);
  return size.y >= size.z ? (real3)(0, signs.y, 0) : (real3)(0, 0, signs.z);
}

real3 cylinderOrConeNormal(Placement *shape, real3 p) {
  bool isCone = shape->kind == SHAPE_KIND_CONE;
  real fromAxis = sqrt(p.x * p.x + p.z * p.z);
  real toWall = fabs(fromAxis - (isCone ? fabs(p.y) : 1));
  real toTop = fabs(p.y - shape->maximum);
  real toBottom = fabs(p.y - shape->minimum);
  if (shape->closed && lesser(toTop, toBottom) < toWall) return (real3)(0, toTop <= toBottom ? 1 : -1, 0);
  return (real3)(p.x, isCone ? (p.y > 0 ? -fromAxis : fromAxis) : 0, p.z);
}

real3 formulaNormal(Placement *shape, real3 objectPoint) {
  if (shape->kind == SHAPE_KIND_SPHERE) return objectPoint;
  if (shape->kind == SHAPE_KIND_CUBE) return cubeNormal(objectPoint);
  return shape->kind == SHAPE_KIND_PLANE ? (real3)(0, 1, 0) : cylinderOrConeNormal(shape, objectPoint);
}

real3 interpolate(real3 first, real3 second, real3 third, const Crossing *hit) {
  return second * hit->u + third * hit->v + first * (1 - hit->u - hit->v);
}

real3 flatNormal(Corners corners) {
  return normalized(cross3(corners.p3 - corners.p1, corners.p2 - corners.p1));
}

/** The three indices of a face in one of a mesh's lists; none if the mesh or the face has no such values. */
Index *indicesOf(Work *work, Face *face, uint values, uint indices) {
  if (!values) return 0;
  Index *corners = AT(Index, indices) + 3 * face->number;
  return corners->value == (uint)NO_INDEX ? 0 : corners;
}

real3 triangleNormal(Work *work, const Crossing *hit) {
  Placement *shape = hit->placement;
  if (shape->kind == SHAPE_KIND_SMOOTH_TRIANGLE) {
    Triangle *triangle = AT(Triangle, shape->detail);
    return interpolate(vec(&triangle->n1), vec(&triangle->n2), vec(&triangle->n3), hit);
  }
  if (shape->kind == SHAPE_KIND_MESH) {
    Mesh *mesh = AT(Mesh, shape->detail);
    Index *at = indicesOf(work, hit->face, mesh->normals, mesh->normalIndices);
    if (at) {
      Vec3 *normals = AT(Vec3, mesh->normals);
      real3 n = interpolate(vec(normals + at[0].value), vec(normals + at[1].value), vec(normals + at[2].value), hit);
      if (dot3(n, n) > 0) return n;
    }
  }
  return flatNormal(cornersOf(work, shape, hit->face));
}

real3 uvAt(Uv *uvs, uint index) {
  return (real3)(uvs[index].u, uvs[index].v, 0);
}

/** The texture coordinates at a hit; (0, 0) where there are none. */
real2 meshUv(Work *work, const Crossing *hit) {
  if (hit->placement->kind != SHAPE_KIND_MESH) return (real2)(0);
  Mesh *mesh = AT(Mesh, hit->placement->detail);
  Index *at = indicesOf(work, hit->face, mesh->uvs, mesh->uvIndices);
  if (!at) return (real2)(0);
  Uv *uvs = AT(Uv, mesh->uvs);
  return interpolate(uvAt(uvs, at[0].value), uvAt(uvs, at[1].value), uvAt(uvs, at[2].value), hit).xy;
}

real3 normalToWorld(Placement *shape, real3 objectNormal) {
  if (shape->kind == SHAPE_KIND_PLANE) return vec(&shape->normal);
  return normalized(transformByTranspose(&shape->inverse, objectNormal));
}
