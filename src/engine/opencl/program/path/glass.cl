real polarized(real a, real b) {
  real amplitude = (a - b) / (a + b);
  return amplitude * amplitude;
}

/** The share of light that glass reflects, by Fresnel's equations. */
real fresnel(const Surface *surface) {
  real squared = transmittedCosineSquared(surface);
  if (!(squared > 0)) return 1;
  real n1 = surface->n1;
  real n2 = surface->n2;
  real cosineOut = sqrt(squared);
  return (polarized(n1 * surface->cosine, n2 * cosineOut) + polarized(n2 * surface->cosine, n1 * cosineOut)) / 2;
}

/** The refractive index at a place in the path's media. Before the first lies a vacuum. */
real indexAt(const Path *path, int place) {
  return place < 0 ? 1 : path->media[place];
}

void leaveMedium(Path *path, int place) {
  path->mediumCount--;
  for (int i = place; i < path->mediumCount; i++) path->media[i] = path->media[i + 1];
}

/** Sets the indices on the two sides of a surface. */
void findIndices(Path *path, Placement *struck, Surface *surface) {
  real index = surface->material->refractiveIndex;
  int innermost = path->mediumCount - 1;
  int entered = innermost;
  while (entered >= 0 && path->media[entered] != index) entered--;
  bool leaves = struck->isPiece ? entered >= 0 : surface->inside;

  // A path that leaves what it never entered began in there.
  surface->n1 = leaves && entered < 0 ? index : indexAt(path, innermost);
  surface->n2 = leaves ? indexAt(path, entered == innermost ? innermost - 1 : innermost) : index;
  path->leaves = leaves;
  path->entered = entered;
}

/** Takes the path into the medium that `findIndices` found beyond a surface. */
void crossSurface(Work *work, Path *path, const Surface *surface) {
  if (path->leaves) {
    if (path->entered >= 0) leaveMedium(path, path->entered);
  } else if (HAS_ROOM(MEDIA, path->mediumCount)) {
    path->media[path->mediumCount++] = surface->material->refractiveIndex;
  }
}

/** Sends the path on through a transparent surface, unless `choice` falls within the share that is reflected. */
bool passThrough(Work *work, Path *path, Placement *struck, Surface *surface, real choice) {
  findIndices(path, struck, surface);
  if (choice < fresnel(surface) || !refract(path->ray, surface, &path->ray)) return false;
  crossSurface(work, path, surface);
  return true;
}
