// Blends are linear, so a colour is a weighted sum over a tree of paints. A blend's second paint waits on a stack.

/** A paint, the place in the space that holds it, and its share of the colour. */
typedef struct {
  Spot spot;
  real share;
  Pattern *paint;
} Layer;

/** Whether checkers, stripes or rings show their first paint. */
bool showsFirst(int kind, real3 p) {
  if (kind == PATTERN_KIND_CHECKERS) return isEven(floor(p.x) + floor(p.y) + floor(p.z));
  return isEven(floor(kind == PATTERN_KIND_STRIPE ? p.x : sqrt(p.x * p.x + p.z * p.z)));
}

real3 perturbed(real3 p, real reach) {
  real shifts[3];
  for (uint axis = 0; axis < 3; axis++) shifts[axis] = gradientNoise(p, axis);
  return p + reach * vload3(0, shifts);
}

real3 paintAt(Work *work, Pattern *top, Spot spot, real2 uvOfMesh) {
  Layer waiting[LAYERS_SIZE];
  int waitingCount = 0;
  Layer layer = {spot, 1, top};
  real3 sum = (real3)(0);
  while (true) {
    Pattern *paint = layer.paint;
    int kind = paint->kind;
    if (kind != PATTERN_KIND_SOLID) layer.spot = transformSpot(&paint->inverse, layer.spot);
    real3 p = layer.spot.point;

    if (kind == PATTERN_KIND_CHECKERS || kind == PATTERN_KIND_STRIPE || kind == PATTERN_KIND_RING) {
      layer.paint = AT(Pattern, showsFirst(kind, p) ? paint->a : paint->b);
    } else if (kind == PATTERN_KIND_GRADIENT || kind == PATTERN_KIND_BLENDED) {
      real weight = kind == PATTERN_KIND_GRADIENT ? fraction(p.x) : paint->amount;
      Layer second = {layer.spot, layer.share * weight, AT(Pattern, paint->b)};
      if (HAS_ROOM(LAYERS, waitingCount)) waiting[waitingCount++] = second;
      layer.share *= 1 - weight;
      layer.paint = AT(Pattern, paint->a);
    } else if (kind == PATTERN_KIND_BANDED) {
      real place = placeInBands(paint, p);
      Layer second = {layer.spot, layer.share * fraction(place), paintOfBand(work, paint, floor(place) + 1)};
      if (fraction(place) > 0 && HAS_ROOM(LAYERS, waitingCount)) waiting[waitingCount++] = second;
      layer.share *= 1 - fraction(place);
      layer.paint = paintOfBand(work, paint, floor(place));
    } else if (kind == PATTERN_KIND_PERTURBED) {
      layer.spot.point = perturbed(p, paint->amount);
      layer.paint = AT(Pattern, paint->a);
    } else {
      if (kind == PATTERN_KIND_SOLID) sum += layer.share * rgb(&paint->color);
      else if (kind == PATTERN_KIND_ENVIRONMENT_MAP) sum += layer.share * environmentColor(work, paint, p);
      else sum += layer.share * (kind == PATTERN_KIND_POSITION ? p : textureAt(work, paint, p, uvOfMesh));
      if (waitingCount == 0) return sum;
      layer = waiting[--waitingCount];
    }
  }
}

/** What a ray sees when it hits nothing. */
real3 environmentAt(Work *work, real3 direction) {
  if (!work->scene->environment) return (real3)(0);
  // The point is on a cube, and must be so exactly, whatever the rounding of a device's division.
  real reach = greatest(fabs(direction));
  real3 onCube = reach > 0 ? select(direction / reach, sign(direction), fabs(direction) == reach) : direction;
  Spot spot = {onCube, (real3)(0)};
  return paintAt(work, AT(Pattern, work->scene->environment), spot, (real2)(0));
}
