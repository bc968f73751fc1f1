/** Of two ways that could both have found a light, the share that is credited to the one that did. */
real powerHeuristic(real pdf, real otherPdf) {
  real ratio = otherPdf / pdf;
  return 1 / (1 + ratio * ratio);
}

real balanceHeuristic(real pdf, real otherPdf) {
  return 1 / (1 + otherPdf / pdf);
}

// Each of these three sets a shadow ray up, and says whether there is one.

bool aimAtLamp(Work *work, const Vertex *vertex, Light *light, real2 uv, real3 *direction, ShadowRay *shadow) {
  real3 point = vertex->surface.overPoint;
  real beam = beamAt(work, light, point);
  real3 onEdge = vec(&light->corner) + vec(&light->uvec) * (uv.x * (real)light->usteps);
  real3 target = equivalentPosition(work, light, onEdge + vec(&light->vvec) * (uv.y * (real)light->vsteps), point);
  *direction = normalized(target - point);
  shadow->ray.origin = originOf(vertex, *direction);
  real3 way = target - shadow->ray.origin;
  shadow->ray.direction = normalized(way);
  shadow->distance = sqrt(dot3(way, way));
  shadow->light = equivalentIntensity(work, light, point) * (PI * beam);
  shadow->pdf = INFINITY;
  return beam != 0;
}

bool aimAtEmitter(Work *work, Path *path, const Vertex *vertex, real choice, real2 uv, ShadowRay *shadow) {
  if (!work->scene->lightTree) return false;
  Receiver receiver = {vertex->surface.overPoint, vertex->surface.normal, transmits(&vertex->surface.parameters)};
  path->receiver = receiver;
  Cluster *leaf = chooseLeaf(work, &receiver, choice);
  real3 way;
  if (!leaf || !sampleLight(work, leaf, vertex->surface.overPoint, uv, &way)) return false;
  // Where a ray starts depends on the way that it leaves.
  shadow->ray.origin = originOf(vertex, normalized(way));
  real rise = dot3(way, receiver.normal);
  shadow->emitter = sampleLight(work, leaf, shadow->ray.origin, uv, &way);
  shadow->ray.direction = normalized(way);
  shadow->distance = sqrt(dot3(way, way));
  // A lamp would see itself from its other side.
  return shadow->emitter && rise * dot3(way, receiver.normal) > 0;
}

bool aimAtSky(Work *work, const Vertex *vertex, real2 uv, ShadowRay *shadow) {
  if (!work->scene->skyChances) return false;
  SkyLight sky = sampleEnvironment(work, uv);
  shadow->ray.origin = originOf(vertex, sky.direction);
  shadow->ray.direction = sky.direction;
  shadow->distance = INFINITY;
  shadow->light = sky.light;
  shadow->pdf = sky.pdf;
  return sky.pdf > 0;
}

/**
 * Gathers what each lamp gives the vertex and, if it `samplesLights`, estimates of what the emitters and the sky do,
 * less the share that bounces find. It is one loop so that a driver compiles the BSDF and the search once.
 */
void gatherDirect(Work *work, Path *path, const Vertex *vertex, bool samplesLights, real choice) {
  real2 uv = draw(path, DRAW_FOR_LIGHT);
  int lamps = work->scene->lightCount;
  for (int i = 0; i < lamps + (samplesLights ? 2 : 0); i++) {
    ShadowRay shadow;
    shadow.emitter = 0;
    real3 toLamp;
    bool isAimed = i < lamps    ? aimAtLamp(work, vertex, AT(Light, work->scene->lights) + i, uv, &toLamp, &shadow)
                   : i == lamps ? aimAtEmitter(work, path, vertex, choice, uv, &shadow)
                                : aimAtSky(work, vertex, uv, &shadow);
    if (!isAimed || (i > lamps && path->isSeenThrough && dot3(shadow.ray.direction, vertex->surface.normal) < 0)) continue;
    Scattering scattering = bsdf(vertex, i < lamps ? toLamp : shadow.ray.direction);
    if (!(scattering.pdf > 0)) continue;
    real3 through = traceShadowRay(work, path, &shadow, i < lamps ? RAY_USE_LAMP : RAY_USE_LIGHT);
    if (!(greatest(through) > 0 && shadow.pdf > 0)) continue;
    // If its surface casts no shadow, a lamp may be anywhere outside the medium.
    Placement *medium = mediumToward(path, vertex, shadow.ray.direction);
    if (medium && (i >= lamps || medium->castsShadow)) through *= survivingIn(work, medium, shadow.distance);
    real credit = i == lamps ? powerHeuristic(shadow.pdf, scattering.pdf) : balanceHeuristic(shadow.pdf, scattering.pdf);
    real weight = i < lamps ? 1 : credit / shadow.pdf;
    gather(path, scattering.share * through * shadow.light * weight);
  }
}
