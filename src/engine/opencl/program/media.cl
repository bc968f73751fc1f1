// The book finds n1 and n2 by following the whole line in and out of objects. Nothing lies between a ray's origin and
// its hit, so it is enough to look behind the origin: the ray is inside whatever it crossed an odd number of times.
// The surface that the ray has just left is surely among those, in float32 too, because of `offsetAt`.

/** Of some objects that a ray's origin is inside, the last entered. */
typedef struct {
  real t;
  Placement *placement;
} Medium;

typedef struct {
  Medium ofAll;
  Medium besideHit;
  bool insideHit;
} Media;

void enterIfLater(Placement *shape, real t, Medium *medium) {
  if (medium->placement && !(t > medium->t || (t == medium->t && shape > medium->placement))) return;
  medium->t = t;
  medium->placement = shape;
}

/** Notes which shapes in `work->crossings` the ray starts inside. It uses the list up. */
void noteMedia(Work *work, Placement *struck, Media *media) {
  for (int first = 0; first < work->crossingCount; first++) {
    Placement *shape = work->crossings[first].placement;
    if (!shape) continue;
    bool inside = false;
    real entered = -INFINITY;
    for (int i = first; i < work->crossingCount; i++) {
      Crossing *crossing = &work->crossings[i];
      if (crossing->placement != shape) continue;
      crossing->placement = 0;
      if (!(crossing->t < 0)) continue;
      inside = !inside;
      entered = greater(entered, crossing->t);
    }
    if (!inside) continue;
    enterIfLater(shape, entered, &media->ofAll);
    if (shape == struck) media->insideHit = true;
    else enterIfLater(shape, entered, &media->besideHit);
  }
}

real refractiveIndexOf(Work *work, Placement *shape) {
  return shape ? AT(Material, shape->material)->refractiveIndex : 1;
}

/** Sets the surface's n1 and n2, for a ray whose nearest hit is on `struck`. */
void findRefractiveIndices(Work *work, Ray ray, Placement *struck, Surface *surface) {
  if (!work->scene->refracts) return;
  Media media = {{0, 0}, {0, 0}, false};
  Tour tour;
  startTour(work, &tour, ray, -INFINITY);
  for (Placement *shape; (shape = nextPlacement(work, &tour, 0)) != 0;) {
    listAllCrossings(work, shape, ray, 0);
    noteMedia(work, struck, &media);
  }
  surface->n1 = refractiveIndexOf(work, media.ofAll.placement);
  surface->n2 = refractiveIndexOf(work, media.insideHit ? media.besideHit.placement : struck);
}
