// ../../../layout/shape-traits.ts says what each trait means, and which kinds of shape have it.

bool hasFormula(Placement *shape) {
  return (shape->traits & TRAIT_FORMULA) != 0;
}

bool isClosed(Placement *shape) {
  return (shape->traits & TRAIT_CLOSED) != 0;
}
