/** The three indices of a face in one of a mesh's lists; none if the mesh or the face has no such values. */
Index *indicesOf(Work *work, Face *face, uint values, uint indices) {
  if (!values) return 0;
  Index *corners = AT(Index, indices) + 3 * face->number;
  return corners->value == (uint)NO_INDEX ? 0 : corners;
}

real3 meshNormal(Work *work, const Crossing *hit) {
  Mesh *mesh = AT(Mesh, hit->placement->detail);
  Index *at = indicesOf(work, hit->face, mesh->normals, mesh->normalIndices);
  if (at) {
    Vec3 *normals = AT(Vec3, mesh->normals);
    real3 n = interpolate(vec(normals + at[0].value), vec(normals + at[1].value), vec(normals + at[2].value), hit);
    if (dot3(n, n) > 0) return n;
  }
  return flatNormal(cornersOf(work, hit->placement, hit->face));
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
