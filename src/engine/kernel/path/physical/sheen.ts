import { greater } from "../../vector";

// @inline
function fibresFacing(cosineSquared: f64, alpha: f64): f64 {
  return ((2 + 1 / alpha) * Math.pow(greater(1 - cosineSquared, 0), 0.5 / alpha)) / (2 * Math.PI);
}

// @inline
function between(ifRough: f64, ifSmooth: f64, smooth: f64): f64 {
  return ifRough + (ifSmooth - ifRough) * smooth;
}

function fit(x: f64, smooth: f64): f64 {
  const bend = between(3.82987, 3.32435, smooth) * Math.pow(x, between(0.19823, 0.16801, smooth));
  const line = between(1.9776, 1.27393, smooth) * x + between(4.32054, 4.85967, smooth);
  return between(21.5473, 25.3245, smooth) / (1 + bend) - line;
}

function fibresHidden(cosine: f64, alpha: f64): f64 {
  const smooth = (1 - alpha) * (1 - alpha);
  return Math.exp(cosine < 0.5 ? fit(cosine, smooth) : 2 * fit(0.5, smooth) - fit(greater(1 - cosine, 0), smooth));
}

/** The BRDF of white sheen, times the cosine. */
export function sheenBrdf(toEye: f64, toLight: f64, toHalfwaySquared: f64, alpha: f64): f64 {
  const hidden = fibresHidden(toEye, alpha) + fibresHidden(toLight, alpha);
  return fibresFacing(toHalfwaySquared, alpha) / (4 * toEye * (1 + hidden));
}
