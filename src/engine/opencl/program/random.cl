// The library's math/random.ts and math/sampling.ts, bit for bit.

uint deriveSeed(uint seed, uint n) {
  uint bits = seed * 0x2c9277b5u + (n + 1) * 0x9e3779b9u;
  bits = (bits ^ (bits >> 16)) * 0x21f0aaadu;
  bits = (bits ^ (bits >> 15)) * 0x735a2d97u;
  return bits ^ (bits >> 15);
}

real toFraction(uint bits) {
  return (real)(bits >> 8) * 0x1p-24f;
}

uint reverseBits(uint bits) {
  bits = ((bits >> 1) & 0x55555555u) | ((bits & 0x55555555u) << 1);
  bits = ((bits >> 2) & 0x33333333u) | ((bits & 0x33333333u) << 2);
  bits = ((bits >> 4) & 0x0f0f0f0fu) | ((bits & 0x0f0f0f0fu) << 4);
  bits = ((bits >> 8) & 0x00ff00ffu) | ((bits & 0x00ff00ffu) << 8);
  return (bits >> 16) | (bits << 16);
}

uint scramble(uint bits, uint seed) {
  bits ^= bits * 0x3d20adeau;
  bits = (bits + seed) * ((seed >> 16) | 1);
  bits ^= bits * 0x05526c56u;
  return bits ^ (bits * 0x53a22864u);
}

uint timesPascal(uint bits) {
  bits ^= (bits >> 1) & 0x55555555u;
  bits ^= (bits >> 2) & 0x33333333u;
  bits ^= (bits >> 4) & 0x0f0f0f0fu;
  bits ^= (bits >> 8) & 0x00ff00ffu;
  return bits ^ (bits >> 16);
}

real2 stratifiedSample(uint seed, uint index) {
  uint shuffled = reverseBits(scramble(reverseBits(index), seed));
  return (real2)(toFraction(reverseBits(scramble(shuffled, deriveSeed(seed, 0)))),
                 toFraction(reverseBits(scramble(timesPascal(shuffled), deriveSeed(seed, 1)))));
}
