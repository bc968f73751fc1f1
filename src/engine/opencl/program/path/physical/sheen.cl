real fibresFacing(real cosine, real alpha) {
  return (2 + 1 / alpha) * pow(greater(1 - cosine * cosine, 0), 0.5f / alpha) / (2 * PI);
}

real fibreFit(real x, real smooth) {
  real bend = mix(REAL(3.82987), REAL(3.32435), smooth) * pow(x, mix(REAL(0.19823), REAL(0.16801), smooth));
  real line = mix(REAL(1.9776), REAL(1.27393), smooth) * x + mix(REAL(4.32054), REAL(4.85967), smooth);
  return mix(REAL(21.5473), REAL(25.3245), smooth) / (1 + bend) - line;
}

real fibresHidden(real cosine, real alpha) {
  real smooth = (1 - alpha) * (1 - alpha);
  if (cosine < 0.5f) return exp(fibreFit(cosine, smooth));
  return exp(2 * fibreFit(0.5f, smooth) - fibreFit(greater(1 - cosine, 0), smooth));
}

/** The BRDF of white sheen, times the cosine. */
real sheenBrdf(real toEye, real toLight, real toHalfway, real alpha) {
  return fibresFacing(toHalfway, alpha) / (4 * toEye * (1 + fibresHidden(toEye, alpha) + fibresHidden(toLight, alpha)));
}
