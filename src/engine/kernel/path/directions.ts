import { Surface, Uv, Vec3 } from "../records.generated";
import { work } from "../state";
import { addScaled, dot, set, setNormalized } from "../vector";

/** The sine of an angle within ±π/4, by its Taylor series: good to 14 places, and far quicker than Math.sin. */
// @inline
function smallSine(angle: f64): f64 {
  const s = angle * angle;
  const tail = 1.0 / 362880 - s * (1.0 / 39916800 - s * (1.0 / 6227020800));
  return angle * (1 - s * (1.0 / 6 - s * (1.0 / 120 - s * (1.0 / 5040 - s * tail))));
}

/** The unit vector whose cosine with a unit `axis` is 1 − `drop`, and which lies `turn` of the way round it. */
export function around(axis: Vec3, drop: f64, turn: f64, out: Vec3): void {
  // A quarter of the angle from half a turn, doubled twice.
  const quarter = smallSine((turn - 0.5) * (Math.PI / 2));
  const halfSine = 2 * quarter * sqrt(1 - quarter * quarter);
  const halfCosine = 1 - 2 * quarter * quarter;
  const radius = sqrt(drop * (2 - drop));
  const across = radius * (2 * halfSine * halfSine - 1);
  const upward = radius * -2 * halfSine * halfCosine;

  // Two unit vectors at right angles to the axis and to each other, by the method of Duff and others.
  const x = axis.x;
  const y = axis.y;
  const z = axis.z;
  const sign = z < -0.5 ? -1.0 : 1.0;
  const k = -1 / (sign + z);
  set(
    x * (1 - drop) + across * (1 + sign * x * x * k) + upward * x * y * k,
    y * (1 - drop) + across * sign * x * y * k + upward * (sign + y * y * k),
    z * (1 - drop) - across * sign * x - upward * y,
    out,
  );
}

// @inline
export function cosineDirection(normal: Vec3, uv: Uv, out: Vec3): void {
  around(normal, 1 - sqrt(1 - uv.u), uv.v, out);
}

/** Scales a vector by `alpha` across the normal, and normalises it. */
// @inline
function stretch(a: Vec3, normal: Vec3, alpha: f64, out: Vec3): void {
  const along = dot(a, normal) * (1 - alpha);
  setNormalized(a.x * alpha + normal.x * along, a.y * alpha + normal.y * along, a.z * alpha + normal.z * along, out);
}

/** A reflection in one of the tiny facets of a rough surface, each as likely as the area that it shows to the eye. */
export function glossDirection(surface: Surface, eye: Vec3, uv: Uv, out: Vec3): void {
  const normal = surface.normal;
  const alpha = surface.material.finish.alpha;
  const stretchedEye = work.objectPoint;
  const facet = work.objectNormal;
  stretch(eye, normal, alpha, stretchedEye);
  around(normal, uv.u * (1 + dot(stretchedEye, normal)), uv.v, facet);
  addScaled(facet, stretchedEye, 1, facet);
  stretch(facet, normal, alpha, facet);
  const twice = 2 * dot(eye, facet);
  set(facet.x * twice - eye.x, facet.y * twice - eye.y, facet.z * twice - eye.z, out);
}
