bool isEven(real whole) {
  return floor(whole * 0.5f) * 2 == whole;
}

int nearestPixel(real share, real pixels) {
  return share > 0 ? (int)(lesser(share, 1) * (pixels - 1) + 0.5f) : 0;
}

Rgb *alignCheckAt(UvPattern *pattern, real2 uv) {
  bool isLeft = uv.x < REAL(0.2);
  if (!isLeft && !(uv.x > REAL(0.8))) return &pattern->main;
  if (uv.y > REAL(0.8)) return isLeft ? &pattern->ul : &pattern->ur;
  if (uv.y < REAL(0.2)) return isLeft ? &pattern->bl : &pattern->br;
  return &pattern->main;
}

real3 uvPatternAt(Work *work, UvPattern *pattern, real2 uv) {
  if (pattern->kind == UV_KIND_CHECKERS) {
    return rgb(isEven(floor(uv.x * pattern->width) + floor(uv.y * pattern->height)) ? &pattern->main : &pattern->ul);
  }
  if (pattern->kind == UV_KIND_ALIGN_CHECK) return rgb(alignCheckAt(pattern, uv));
  if (pattern->kind == UV_KIND_TEXTURE) return readTexture(work, AT(Texture, pattern->texture), uv, false).xyz;
  int column = nearestPixel(uv.x, pattern->width);
  int row = nearestPixel(1 - uv.y, pattern->height);
  if (pattern->texture) return texelAt(work, AT(Texture, pattern->texture), column, row, false).xyz;
  Texel *texel = AT(Texel, pattern->texels) + row * (int)pattern->width + column;
  return (real3)(texel->red, texel->green, texel->blue);
}

/** As `fraction`, but never 1, to which float32 rounds the fraction of a number just below 0. */
real wrapped(real value) {
  return lesser(fraction(value), 1 - ROUNDING);
}

/** The spherical, planar or cylindrical mapping. */
real2 mapToUv(int mapping, real3 p) {
  if (mapping == PATTERN_KIND_PLANAR) return (real2)(wrapped(p.x), wrapped(p.z));
  real u = 1 - (atan2(p.x, p.z) / (2 * PI) + 0.5f);
  if (mapping == PATTERN_KIND_CYLINDRICAL) return (real2)(u, wrapped(p.y));
  return (real2)(u, 1 - atan2(sqrt(p.x * p.x + p.z * p.z), p.y) / PI);
}

int faceFromPoint(real3 p) {
  real reach = greatest(fabs(p));
  if (reach == p.x) return CUBE_FACE_RIGHT;
  if (reach == -p.x) return CUBE_FACE_LEFT;
  if (reach == p.y) return CUBE_FACE_UP;
  if (reach == -p.y) return CUBE_FACE_DOWN;
  return reach == p.z ? CUBE_FACE_FRONT : CUBE_FACE_BACK;
}

real2 cubeUv(int face, real3 p) {
  real across = face == CUBE_FACE_LEFT ? p.z : face == CUBE_FACE_RIGHT ? -p.z : face == CUBE_FACE_BACK ? -p.x : p.x;
  real upward = face == CUBE_FACE_UP ? -p.z : face == CUBE_FACE_DOWN ? p.z : p.y;
  return (real2)(wrapped((across + 1) / 2), wrapped((upward + 1) / 2));
}

/** A mesh's coordinate of 1 is the far edge of its picture. In float32, blending three of them may overshoot. */
real repeated(real coordinate) {
  if (fabs(coordinate - 1) <= ROUNDING) return 1;
  return wrapped(coordinate);
}

/** The colour of a texture map or a cube map. */
real3 textureAt(Work *work, Pattern *pattern, real3 p, real2 uvOfMesh) {
  int face = 0;
  real2 uv;
  if (pattern->kind == PATTERN_KIND_CUBE) {
    face = faceFromPoint(p);
    uv = cubeUv(face, p);
  } else if (pattern->kind == PATTERN_KIND_MESH) {
    bool wrapsItself = AT(UvPattern, pattern->uvPattern)->kind == UV_KIND_TEXTURE;
    uv = wrapsItself ? uvOfMesh : (real2)(repeated(uvOfMesh.x), repeated(uvOfMesh.y));
  } else {
    uv = mapToUv(pattern->kind, p);
  }
  return uvPatternAt(work, AT(UvPattern, pattern->uvPattern) + face, uv);
}
