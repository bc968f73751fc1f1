/** The way that a path turns at a physical surface. Its pdf is infinite for a sharp lobe, and 0 if the path ends. */
typedef struct {
  real3 direction;
  real3 weight;
  real pdf;
  bool passes;
} Turn;

void addFacets(real3 color, real chance, real3 normal, real3 eye, real3 direction, real alpha, Scattering *sum) {
  real toEye = dot3(normal, eye);
  real toLight = dot3(normal, direction);
  if (!(chance > 0 && alpha > 0 && toLight > 0)) return;
  real pdf = reflectionPdf(normalized(eye + direction), normal, toEye, alpha);
  sum->share += color * (pdf * unshadowed(toEye, toLight, alpha));
  sum->pdf += pdf * chance;
}

real3 glossColor(const Layers *layers, real toFacet) {
  real share = glancingShare(toFacet);
  return layers->headOn * (1 - share) + layers->glancing * share;
}

/** What all but the sharp lobes do with light from a direction, on either side of the surface. */
Scattering physicalBsdf(const Surface *surface, const Layers *layers, real3 eye, real3 direction) {
  Scattering sum = {(real3)(0), 0};
  real3 normal = surface->normal;
  real toLight = dot3(normal, direction);
  if (toLight > 0) {
    real3 halfway = normalized(eye + direction);
    sum.share = layers->diffuse * (toLight / PI);
    sum.pdf = layers->matteChance * toLight / PI;
    if (greatest(layers->sheen) > 0) {
      sum.share += layers->sheen * sheenBrdf(surface->cosine, toLight, dot3(normal, halfway), layers->sheenAlpha);
    }
    addFacets(glossColor(layers, dot3(eye, halfway)), layers->glossChance, normal, eye, direction, layers->alpha, &sum);
    addFacets((real3)(layers->coat), layers->coatChance, surface->coatNormal, eye, direction, layers->coatAlpha, &sum);
  } else {
    addFacets(layers->wall, layers->wallChance, normal, eye, mirror(surface, direction), layers->alpha, &sum);
  }
  if (layers->glass > 0 && layers->alpha > 0) boundaryBsdf(surface, layers, eye, direction, &sum);
  sum.pdf /= layers->scattered;
  return sum;
}

/** A turn in one facet, weighted as if its lobe were sharp. `left` is what the matte has left of the choice. */
Turn turnInFacet(const Surface *surface, const Layers *layers, real3 eye, real3 facet, real left) {
  Turn turn = {reflectIn(facet, eye), (real3)(1), INFINITY, false};
  if (left < layers->coatChance) return turn;
  if ((left -= layers->coatChance) < layers->glossChance) {
    turn.weight = glossColor(layers, dot3(eye, facet));
  } else if ((left -= layers->glossChance) < layers->wallChance) {
    turn.direction = mirror(surface, turn.direction);
    turn.weight = layers->wall;
    turn.passes = true;
  } else if ((left -= layers->wallChance) < layers->glass) {
    turn.weight = reflectance(surface, layers->eta, dot3(eye, facet));
    turn.passes = left >= layers->glass * greatest(turn.weight);
    if (turn.passes) turn.direction = refractIn(facet, eye, layers->eta);
    if ((dot3(surface->normal, turn.direction) > 0) == turn.passes) turn.direction = mirror(surface, turn.direction);
    if (turn.passes) {
      turn.weight = glassTint(surface);
      return turn;
    }
  } else {
    turn.pdf = 0;
  }
  turn.weight /= greatest(turn.weight);
  return turn;
}

/** Where the path goes next. `choice` picks the lobe, and `uv` the direction. */
Turn samplePhysical(const Surface *surface, const Layers *layers, real3 eye, real choice, real2 uv) {
  Turn turn = {(real3)(0), (real3)(0), 0, false};
  real left = choice * layers->scattered - layers->matteChance;
  if (left < 0) {
    turn.direction = cosineDirection(surface->normal, uv);
  } else {
    bool isCoat = left < layers->coatChance;
    real3 normal = isCoat ? surface->coatNormal : surface->normal;
    real alpha = isCoat ? layers->coatAlpha : layers->alpha;
    turn = turnInFacet(surface, layers, eye, alpha > 0 ? sampleFacet(normal, eye, alpha, uv) : normal, left);
    turn.weight *= layers->scattered;
    if (alpha == 0 || turn.pdf == 0) return turn;
  }
  Scattering scattering = physicalBsdf(surface, layers, eye, turn.direction);
  turn.pdf = (dot3(surface->normal, turn.direction) > 0) == turn.passes ? 0 : scattering.pdf;
  turn.weight = scattering.share / scattering.pdf;
  return turn;
}
