import { Uv, Vec3 } from "../records.generated";
import { set } from "../vector";

/** The sine of an angle within ±π/4, by its Taylor series: good to 14 places, and far quicker than Math.sin. */
// @inline
function smallSine(angle: f64): f64 {
  const s = angle * angle;
  const tail = 1.0 / 362880 - s * (1.0 / 39916800 - s * (1.0 / 6227020800));
  return angle * (1 - s * (1.0 / 6 - s * (1.0 / 120 - s * (1.0 / 5040 - s * tail))));
}

/** The (cosine, sine) of the point that lies `turn` of the way round the unit circle. */
// @inline
export function unitCircle(turn: f64): v128 {
  // A quarter of the angle from half a turn, doubled twice.
  const quarter = smallSine((turn - 0.5) * (Math.PI / 2));
  const halfSine = 2 * quarter * sqrt(1 - quarter * quarter);
  const halfCosine = 1 - 2 * quarter * quarter;
  return f64x2(2 * halfSine * halfSine - 1, -2 * halfSine * halfCosine);
}

/** The unit vector whose cosine with a unit `axis` is 1 − `drop`, and which lies `turn` of the way round it. */
export function around(axis: Vec3, drop: f64, turn: f64, out: Vec3): void {
  const onCircle = unitCircle(turn);
  const radius = sqrt(drop * (2 - drop));
  const across = radius * f64x2.extract_lane(onCircle, 0);
  const upward = radius * f64x2.extract_lane(onCircle, 1);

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
