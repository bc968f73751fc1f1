// The library's path/backdrop.ts. Only a program that is built FOR_BACKDROP calls it.

real meanOf(real3 color) {
  return (color.x + color.y + color.z) / 3;
}

real throughGlass(const Surface *surface) {
  const SurfaceParameters *parameters = &surface->parameters;
  real share = surface->material->isPhysical ? parameters->transmission * (1 - parameters->metallic) * meanOf(surface->albedo)
                                             : lesser(surface->material->transparency, 1);
  return share * meanOf(parameters->tint) * (surface->isThin ? THROUGH_PANE : THROUGH_SOLID);
}

/** The share of light that gets along a ray, if glass did not bend it. */
real shareGettingBy(Work *work, Ray ray, real distance) {
  real share = 1;
  work->rayUse = RAY_USE_LAMP;
  while (share > FAINTEST_SHARE) {
    Crossing hit = search(work, ray, distance, false);
    if (!hit.placement) break;
    real passing = 0;
    if (AT(Material, hit.placement->material)->letsLightThrough) {
      Surface glass;
      prepareSurface(work, &hit, ray, true, &glass);
      passing = throughGlass(&glass);
    }
    share *= 1 - coverageAt(work, &hit, ray) * (1 - passing);
    work->start = justBeyond(beyondPane(work, hit.t));
  }
  work->rayUse = RAY_USE_SIGHT;
  work->start = 0;
  return share > FAINTEST_SHARE ? share : 0;
}

// Each of these three sets the direction and distance of a shadow ray, and gives the light that would come along it.

real lampOnCatcher(Work *work, Light *light, real2 uv, ShadowRay *shadow) {
  real3 point = shadow->ray.origin;
  real3 onEdge = vec(&light->corner) + vec(&light->uvec) * (uv.x * (real)light->usteps);
  real3 way = equivalentPosition(work, light, onEdge + vec(&light->vvec) * (uv.y * (real)light->vsteps), point) - point;
  shadow->ray.direction = normalized(way);
  shadow->distance = sqrt(dot3(way, way));
  return PI * beamAt(work, light, point) * meanOf(equivalentIntensity(work, light, point));
}

real emitterOnCatcher(Work *work, real3 normal, real choice, real2 uv, ShadowRay *shadow) {
  if (!work->scene->lightTree) return 0;
  Receiver receiver = {shadow->ray.origin, normal, false};
  Cluster *leaf = chooseLeaf(work, &receiver, choice);
  real3 way;
  Emitter *emitter = leaf ? sampleLight(work, leaf, receiver.point, uv, &way) : 0;
  if (!emitter) return 0;
  shadow->ray.direction = normalized(way);
  Placement *shape = AT(Placement, emitter->placement);
  Crossing hit = {INFINITY, 0, 0, 0, 0, 0};
  work->isStopped = false;
  if (hasFormula(shape)) approachFormula(work, shape, shadow->ray, false, &hit);
  else if (shape->kind == SHAPE_KIND_MESH) approachMesh(work, shape, shadow->ray, false, &hit);
  // The far side of an emitter lights nothing here.
  if (!hit.placement || (shape->kind != SHAPE_KIND_SPHERE && hit.t < SHORT_OF_EMITTER * sqrt(dot3(way, way)))) return 0;
  Surface struck;
  prepareSurface(work, &hit, shadow->ray, true, &struck);
  real pdf = lightPdf(work, &receiver, shadow->ray, &hit);
  shadow->distance = SHORT_OF_EMITTER * hit.t;
  return pdf > 0 ? meanOf(struck.parameters.emission) / pdf : 0;
}

/** The sky is sampled by its brightness and by the cosine, and each ray counts as if either might have chosen it. */
real skyOnCatcher(Work *work, real3 normal, bool byCosine, real2 uv, ShadowRay *shadow) {
  if (!byCosine && !work->scene->skyChances) return 0;
  SkyLight sky = byCosine ? skyLightFrom(work, cosineDirection(normal, uv)) : sampleEnvironment(work, uv);
  shadow->ray.direction = sky.direction;
  shadow->distance = INFINITY;
  return meanOf(sky.light) / (sky.pdf + fabs(dot3(sky.direction, normal)) / PI);
}

/** An estimate of the light that is blocked on its way to a surface, and of all that would fall on it. */
real2 lightOnCatcher(Work *work, const Surface *surface, uint seed, int sample, int rounds) {
  real2 sums = (real2)(0);
  int lamps = work->scene->lightCount;
  for (int index = sample * rounds; index < (sample + 1) * rounds; index++) {
    real2 uv = stratifiedSample(deriveSeed(seed, CATCHER_DRAW_FOR_LIGHT), index);
    real2 turn = stratifiedSample(deriveSeed(seed, CATCHER_DRAW_FOR_DIRECTION), index);
    real choice = stratifiedSample(deriveSeed(seed, CATCHER_DRAW_FOR_CHOICE), index).x;
    for (int i = 0; i < lamps + 3; i++) {
      ShadowRay shadow;
      shadow.ray.origin = surface->overPoint;
      real light = i < lamps    ? lampOnCatcher(work, AT(Light, work->scene->lights) + i, uv, &shadow)
                   : i == lamps ? emitterOnCatcher(work, surface->normal, choice, uv, &shadow)
                                : skyOnCatcher(work, surface->normal, i == lamps + 2, i == lamps + 2 ? turn : uv, &shadow);
      real falling = light > 0 ? light * dot3(shadow.ray.direction, surface->normal) : 0;
      if (falling > 0) sums += falling * (real2)(1 - shareGettingBy(work, shadow.ray, shadow.distance), 1);
    }
  }
  return sums;
}

/** How much of the first catcher is there that a ray meets before `end`. If any is, `hit` is on it. */
real findCatcher(Work *work, Ray ray, real end, Crossing *hit) {
  real opacity = 0;
  work->rayUse = RAY_USE_CATCHER;
  while (opacity == 0) {
    *hit = search(work, ray, end, false);
    if (!hit->placement) break;
    if (AT(Material, hit->placement->material)->shadowCatcher) opacity = coverageAt(work, hit, ray);
    work->start = justBeyond(beyondPane(work, hit->t));
  }
  work->rayUse = RAY_USE_SIGHT;
  work->start = 0;
  return opacity;
}

/** Notes in the guide the path's next stretch, which ends at `nearest`. True if the path ends there. */
bool noteBackdrop(Work *work, const Path *path, Frame *frame, int vertices, const Crossing *nearest) {
  Guide *guide = work->guide;
  bool isFound = nearest->placement != 0;
  bool goesOn = path->isSeenThrough && isFound && AT(Material, nearest->placement->material)->letsLightThrough;
  if (vertices == 0) {
    guide->isWanted = false;
    guide->albedo = (real3)(0);
    guide->normal = (real3)(0, 0, goesOn ? 1 : 0);
    guide->distance = isFound ? nearest->t : 0;
  }
  if (goesOn) return false;
  if (vertices > 0 && !path->isSeenThrough) return true;
  if (vertices > 0 && !isFound) guide->albedo = path->throughput;

  Crossing catcher;
  real opacity = frame->shadowRays > 0 ? findCatcher(work, path->ray, isFound ? nearest->t : INFINITY, &catcher) : 0;
  if (opacity == 0) return true;
  real share = meanOf(path->throughput) * opacity;
  Surface surface;
  prepareSurface(work, &catcher, path->ray, true, &surface);
  real2 light = lightOnCatcher(work, &surface, path->seed, path->sample, frame->shadowRays);
  guide->seen = share * (real3)(light, isFound ? 0 : meanOf(skyLightFrom(work, path->ray.direction).light));
  guide->normal.xy = isFound ? (real2)(0, share) : (real2)(share, 0);
  if (vertices == 0) guide->distance = catcher.t;
  return true;
}
