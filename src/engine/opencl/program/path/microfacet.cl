/** What a surface does with light from one direction. */
typedef struct {
  /** The BSDF times the cosine. */
  real3 share;
  /** How likely a path is to go on in that direction: 0 if no light from there is scattered. */
  real pdf;
} Scattering;

/** Smith's term for the facets that others hide. */
real smith(real cosine, real alpha) {
  return sqrt(alpha * alpha + (1 - alpha * alpha) * cosine * cosine);
}

/** Of the facets that the eye sees, the share that the light sees too. */
real unshadowed(real toEye, real toLight, real alpha) {
  real eyeTerm = smith(toEye, alpha);
  return toLight * (toEye + eyeTerm) / (toLight * eyeTerm + toEye * smith(toLight, alpha));
}

/** Scales a vector by `alpha` across the normal, and normalises it. */
real3 stretch(real3 v, real3 normal, real alpha) {
  return normalized(v * alpha + normal * (dot3(v, normal) * (1 - alpha)));
}

/** The normal of one facet, each as likely as the area that it shows to the eye. */
real3 sampleFacet(real3 normal, real3 eye, real alpha, real2 uv) {
  real3 stretchedEye = stretch(eye, normal, alpha);
  return stretch(around(normal, uv.x * (1 + dot3(stretchedEye, normal)), uv.y) + stretchedEye, normal, alpha);
}

/** Where a facet sends a ray from the eye. */
real3 reflectIn(real3 facet, real3 eye) {
  return facet * (2 * dot3(eye, facet)) - eye;
}

/** How likely a reflection is to be the one in a facet, for each unit of solid angle. */
real reflectionPdf(real3 facet, real3 normal, real toEye, real alpha) {
  // A narrow highlight depends on a tiny sine, which float32 would lose if it were got from the cosine.
  real3 aside = cross3(facet, normal);
  real rise = dot3(facet, normal) * alpha;
  real slope = dot3(aside, aside) + rise * rise;
  return alpha * alpha / slope / (2 * PI * slope * (toEye + smith(toEye, alpha)));
}

/** Schlick's curve. */
real glancingShare(real cosine) {
  real slant = 1 - cosine;
  return slant * slant * (slant * slant) * slant;
}
