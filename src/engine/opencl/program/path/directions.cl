/** The unit vector whose cosine with a unit `axis` is 1 - `drop`, and which lies `turn` of the way round it. */
real3 around(real3 axis, real drop, real turn) {
  // Two unit vectors at right angles to the axis and to each other, by the method of Duff and others.
  real flip = axis.z < -0.5f ? -1 : 1;
  real k = -1 / (flip + axis.z);
  real3 across = (real3)(1 + flip * axis.x * axis.x * k, flip * axis.x * axis.y * k, -flip * axis.x);
  real3 upward = (real3)(axis.x * axis.y * k, flip + axis.y * axis.y * k, -axis.y);
  real2 onCircle = sqrt(greater(drop * (2 - drop), 0)) * unitCircle(turn);
  return axis * (1 - drop) + across * onCircle.x + upward * onCircle.y;
}

real3 cosineDirection(real3 normal, real2 uv) {
  return around(normal, 1 - sqrt(1 - uv.x), uv.y);
}
