import { Uv, Vec3 } from "../records.generated";
import { work } from "../state";
import { addScaled, dot, set, setNormalized } from "../vector";
import { around } from "./directions";

/** Smith's term for the facets that others hide. */
// @inline
export function smith(cosine: f64, alpha: f64): f64 {
  return sqrt(alpha * alpha + (1 - alpha * alpha) * cosine * cosine);
}

/** Of the facets that the eye sees, the share that the light sees too. */
// @inline
export function unshadowed(toEye: f64, toLight: f64, alpha: f64): f64 {
  const eyeTerm = smith(toEye, alpha);
  return (toLight * (toEye + eyeTerm)) / (toLight * eyeTerm + toEye * smith(toLight, alpha));
}

/** Scales a vector by `alpha` across the normal, and normalises it. */
// @inline
function stretch(a: Vec3, normal: Vec3, alpha: f64, out: Vec3): void {
  const along = dot(a, normal) * (1 - alpha);
  setNormalized(a.x * alpha + normal.x * along, a.y * alpha + normal.y * along, a.z * alpha + normal.z * along, out);
}

/** The normal of one facet, each as likely as the area that it shows to the eye. */
export function sampleFacet(normal: Vec3, eye: Vec3, alpha: f64, uv: Uv, out: Vec3): void {
  const stretchedEye = work.vertex.stretchedEye;
  stretch(eye, normal, alpha, stretchedEye);
  around(normal, uv.u * (1 + dot(stretchedEye, normal)), uv.v, out);
  addScaled(out, stretchedEye, 1, out);
  stretch(out, normal, alpha, out);
}

/** Where a facet sends a ray from the eye. */
// @inline
export function reflectIn(facet: Vec3, eye: Vec3, out: Vec3): void {
  const twice = 2 * dot(eye, facet);
  set(facet.x * twice - eye.x, facet.y * twice - eye.y, facet.z * twice - eye.z, out);
}

/** How likely a reflection is to be the one in a facet, given the square of that facet's cosine with the normal. */
// @inline
export function reflectionPdf(tiltSquared: f64, toEye: f64, alpha: f64): f64 {
  const slope = tiltSquared * (alpha * alpha - 1) + 1;
  return (alpha * alpha) / (2 * Math.PI * slope * slope * (toEye + smith(toEye, alpha)));
}

/** Schlick's curve. */
// @inline
export function glancingShare(cosine: f64): f64 {
  const slant = 1 - cosine;
  return slant * slant * (slant * slant) * slant;
}
