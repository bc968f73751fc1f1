/**
 * The roots of at^2 + 2ht + c, in the form that never subtracts two nearly equal numbers. Far from a shape, h^2 - ac
 * would do just that, so each caller gets the discriminant from the cross product of origin and direction.
 * If a is 0, the first root is infinite or NaN, which no query accepts.
 */
int solveQuadratic(real a, real h, real c, real discriminant, real *roots) {
  if (!(discriminant >= 0)) return 0;
  real q = -(h + copysign(sqrt(discriminant), h));
  roots[0] = q / a;
  roots[1] = discriminant == 0 ? q / a : c / q;
  return 2;
}
