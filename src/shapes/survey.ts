import { checkLimit } from "../core/check.js";
import { currentEdition, currentRound, unchanging } from "../core/edits.js";
import { boundingBox, mergeBoxes, type BoundingBox } from "../math/bounds.js";
import { motionOf, rememberedInverse } from "../math/inverse-of.js";
import type { Matrix } from "../math/matrix.js";
import { formulaOf } from "./formulas.js";
import { geometryBounds } from "./mesh-geometry.js";
import { primitiveBounds, toParentSpace } from "./primitive-bounds.js";
import { checkShapes, childrenOf, isContainer } from "./shape.js";
import type { Container, Shape } from "./types.js";

/**
 * What a list of shapes holds just now. The same survey is given until the list, or anything in it, is edited. So
 * whatever is worked out from a list can be kept in a `WeakMap` under its survey.
 */
export interface Survey {
  readonly shapes: readonly Shape[];
  /** A box around them all. */
  readonly bounds: BoundingBox;
}

interface Taken extends Survey {
  /** Every value that the survey depends on. */
  readonly seen: readonly unknown[];
  readonly transforms: readonly Matrix[];
  readonly inner: readonly (readonly [Container, Taken])[];
  /** How many shapes it takes to check it. */
  readonly size: number;
  round: number;
  edition: number;
}

// Outside a picture, each ray must look for edits. With more shapes than these, some of that would cost far more than
// the ray, and waits for the next picture. Lists are always compared.
const MOST_READ_WHOLE = 32;
const MOST_TRANSFORMS_COMPARED = 1000;

const surveys = /* @__PURE__ */ new WeakMap<readonly Shape[] | Container, Taken>();

export function surveyOf(shapes: readonly Shape[]): Survey {
  return unchanging(() => survey(shapes, shapes, 0));
}

export function surveyWithin(container: Container): Survey {
  return unchanging(() => within(container, 1));
}

/** A box around each of a survey's shapes, after its transform. */
export function boxesOf(shapes: readonly Shape[]): BoundingBox[] {
  return shapes.map((shape) =>
    toParentSpace(isContainer(shape) ? surveyWithin(shape).bounds : primitiveBounds(shape), shape),
  );
}

/** Copies of a group share its list, and so its survey. */
function within(container: Container, nesting: number): Taken {
  // A group that was pushed into itself ends here.
  checkLimit("nesting", nesting, "nesting");
  return survey(container.kind === "group" ? container.children : container, childrenOf(container), nesting);
}

function survey(key: readonly Shape[] | Container, list: readonly Shape[], nesting: number): Taken {
  const [round, edition] = [currentRound(), currentEdition()];
  const last = surveys.get(key);
  if (last?.round === round) return last;
  if (last?.edition === edition && last.size > MOST_READ_WHOLE) {
    if (seemsUnchanged(last, list, last.size <= MOST_TRANSFORMS_COMPARED)) return last;
  }

  const shapes = last && hasShapes(last, list) ? last.shapes : checkShapes("shapes", list);
  const inner = shapes.filter(isContainer).map((each) => [each, within(each, nesting + 1)] as const);
  const seen: unknown[] = inner.map(([, taken]) => taken);
  for (const shape of shapes) note(shape, seen);
  if (last && areSame(last.seen, seen)) return Object.assign(last, { round, edition });

  const size = [...new Set(inner.map(([, taken]) => taken))].reduce((sum, each) => sum + each.size, shapes.length);
  const bounds = boxesOf(shapes).reduce(mergeBoxes, boundingBox());
  const transforms = shapes.map(({ transform }) => transform);
  const taken = { shapes, bounds, seen, transforms, inner, size, round, edition };
  surveys.set(key, taken);
  return taken;
}

/** The quick check: the lists hold the same shapes, all the way down. */
function seemsUnchanged(taken: Taken, list: readonly Shape[], withTransforms: boolean): boolean {
  if (!hasShapes(taken, list)) return false;
  if (taken.round === currentRound()) return true;
  for (let i = 0; withTransforms && i < list.length; i++) if (list[i].transform !== taken.transforms[i]) return false;
  for (const [container, its] of taken.inner) {
    if (!seemsUnchanged(its, childrenOf(container), withTransforms)) return false;
  }
  taken.round = currentRound();
  return true;
}

/** `areSame` for shapes alone, which V8 can then compare as addresses. */
function hasShapes({ shapes }: Taken, list: readonly Shape[]): boolean {
  for (let i = 0; i < shapes.length; i++) if (shapes[i] !== list[i]) return false;
  return shapes.length === list.length;
}

function areSame(a: readonly unknown[], b: readonly unknown[]): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

/** Lists all that decides where a shape is and what light it gives off. */
function note(shape: Shape, seen: unknown[]): void {
  const { material } = shape;
  seen.push(shape, rememberedInverse(shape.transform), motionOf(shape), material);
  if (material) seen.push(material.emission?.red, material.emission?.green, material.emission?.blue);
  switch (shape.kind) {
    case "triangle":
    case "smooth-triangle":
      for (const { x, y, z } of [shape.p1, shape.p2, shape.p3]) seen.push(x, y, z);
      return;
    case "mesh":
      return void seen.push(geometryBounds(shape.geometry));
    case "custom":
      return void seen.push(shape.definition.bounds);
    case "group":
    case "csg":
      return;
    default:
      for (const name in formulaOf(shape).parameters) seen.push(Reflect.get(shape, name));
  }
}
