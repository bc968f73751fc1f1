// What the corners of a triangle carry.

/** The mesh that was hit; none for another shape. */
Mesh *meshAt(Work *work, const Crossing *hit) {
  return hit->placement->kind == SHAPE_KIND_MESH ? AT(Mesh, hit->placement->detail) : 0;
}

/** Whether the triangle that was hit is smooth. If so, `out` has the normals of its corners. */
bool cornerNormalsAt(Work *work, const Crossing *hit, Corners *out) {
  if (hit->placement->kind == SHAPE_KIND_SMOOTH_TRIANGLE) {
    Triangle *triangle = AT(Triangle, hit->placement->detail);
    Corners normals = {vec(&triangle->n1), vec(&triangle->n2), vec(&triangle->n3)};
    *out = normals;
    return true;
  }
  Mesh *mesh = meshAt(work, hit);
  Index *at = mesh ? indicesOf(work, hit->face, mesh->normals, mesh->normalIndices) : 0;
  if (!at) return false;
  Vec3 *all = AT(Vec3, mesh->normals);
  Corners normals = {vec(all + at[0].value), vec(all + at[1].value), vec(all + at[2].value)};
  *out = normals;
  return true;
}

real4 fourFloats(Work *work, uint values, uint index) {
  global const float *floats = (global const float *)(work->memory + values) + 4 * index;
  return (real4)(floats[0], floats[1], floats[2], floats[3]);
}

real4 blendOfFours(Work *work, uint values, Index *at, const Crossing *hit) {
  real4 others = fourFloats(work, values, at[1].value) * hit->u + fourFloats(work, values, at[2].value) * hit->v;
  return others + fourFloats(work, values, at[0].value) * (1 - hit->u - hit->v);
}

/** The tangent that a mesh gives, with its handedness as w; all 0 if there is none. */
real4 tangentAt(Work *work, const Crossing *hit) {
  Mesh *mesh = meshAt(work, hit);
  Index *at = mesh ? indicesOf(work, hit->face, mesh->tangents, mesh->indices) : 0;
  if (!at) return (real4)(0);
  real handedness = fourFloats(work, mesh->tangents, at[0].value).w < 0 ? -1 : 1;
  return (real4)(blendOfFours(work, mesh->tangents, at, hit).xyz, handedness);
}

/** Whether the face has colours. If so, `out` is their blend. */
bool vertexColorAt(Work *work, const Crossing *hit, real4 *out) {
  Mesh *mesh = meshAt(work, hit);
  Index *at = mesh ? indicesOf(work, hit->face, mesh->colors, mesh->colorIndices) : 0;
  if (at) *out = blendOfFours(work, mesh->colors, at, hit);
  return at != 0;
}
