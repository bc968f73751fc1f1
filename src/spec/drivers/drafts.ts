import type { Container, Shape } from "../../index.js";
import { areSame } from "../../library/cache/edits.js";
import { childrenOf, isContainer } from "../../library/shapes/shape.js";
import type { Value } from "../driver.js";
import { SpecError } from "../errors.js";
import { editableOf, type Editable } from "./editable.js";
import type { Constructors } from "./tracer.js";
import { typeOf } from "./value-types.js";

type Fields = Readonly<Record<string, unknown>>;

/** The book's mutable object: a set of properties, from which the library's readonly value is made when they change. */
export class Draft {
  /** These may hold other drafts, which is how a change to a shape reaches its group and its world. */
  fields: Fields = {};
  /** The group or CSG shape that last took this one in. */
  parent?: Draft;

  constructor(
    readonly editable: Editable,
    public value: object,
  ) {}
}

/** The drafts of one scenario. */
export class Drafts {
  private readonly byValue = new WeakMap<object, Draft>();
  private readonly building = new Set<Draft>();

  constructor(private readonly make: Constructors) {}

  /** What a step holds for one of the library's values. */
  lift(value: unknown): Value {
    if (typeOf(value) === "list") return (value as unknown[]).map((item) => this.lift(item));
    return editableOf(value) ? this.draftOf(value as object) : ((value as Value | undefined) ?? null);
  }

  /** The library's value for what a step holds, as it is now. */
  build(held: unknown): unknown {
    if (typeOf(held) === "list") return (held as unknown[]).map((item) => this.build(item));
    if (!(held instanceof Draft)) return held ?? undefined;
    if (this.building.has(held)) throw new SpecError(`a ${typeOf(held.value)} cannot hold itself`);
    this.building.add(held);
    try {
      const built = Object.entries(held.fields).map(([key, field]) => [key, this.build(field)] as const);
      // A value that nothing has changed stays the same value: the library tells shapes apart by identity.
      if (!built.every(([key, field]) => isUnchanged((held.value as Fields)[key], field))) {
        held.value = held.editable.remake({ ...held.value, ...Object.fromEntries(built) }, this.make);
        this.byValue.set(held.value, held);
      }
      return held.value;
    } finally {
      this.building.delete(held);
    }
  }

  /** Gives new properties to the draft behind a value. If the library refuses them, nothing changes. */
  change(value: object, changes: Fields): void {
    const draft = this.draftOf(value);
    const [before, children] = [draft.fields, childDrafts(draft)];
    draft.fields = { ...before, ...this.liftFields(changes, Object.keys(changes)) };
    try {
      this.build(draft);
    } catch (error) {
      draft.fields = before;
      throw error;
    }
    const kept = new Set(childDrafts(draft));
    for (const child of children) if (child.parent === draft && !kept.has(child)) child.parent = undefined;
    for (const child of kept) if (!children.includes(child)) child.parent = draft;
  }

  /** The containers around a shape, outermost first. */
  parentsOf(shape: Shape): Container[] {
    const parents: Container[] = [];
    for (let draft = this.draftOf(shape).parent; draft; draft = draft.parent) {
      parents.unshift(this.build(draft) as Container);
    }
    return parents;
  }

  /** Applies a function that rebuilds a tree of shapes, so that variables that name its groups see the outcome. */
  rearrange(root: Shape, rebuild: (shape: Shape) => Shape): void {
    this.absorb(rebuild(marked(root)));
  }

  private absorb(shape: Marked): Shape {
    if (!isContainer(shape)) return shape;
    const children = childrenOf(shape).map((child) => this.absorb(child));
    const draft = this.draftOf(shape[ORIGINAL] ?? shape);
    if (shape.kind === "group") this.change(draft.value, { children });
    for (const child of childDrafts(draft)) child.parent = draft;
    return draft.value as Shape;
  }

  private draftOf(value: object): Draft {
    const known = this.byValue.get(value);
    if (known) return known;
    const draft = new Draft(editableOf(value) as Editable, value);
    this.byValue.set(value, draft);
    draft.fields = this.liftFields(value as Fields, Object.keys(draft.editable.fields(value)));
    for (const child of childDrafts(draft)) child.parent = draft;
    return draft;
  }

  private liftFields(source: Fields, keys: readonly string[]): Fields {
    return Object.fromEntries(keys.map((key) => [key, this.lift(source[key])]));
  }
}

function isUnchanged(before: unknown, now: unknown): boolean {
  return Array.isArray(before) && Array.isArray(now) ? areSame(before, now) : before === now;
}

function childDrafts({ fields: { children, left, right } }: Draft): readonly Draft[] {
  return (children ?? (left ? [left, right] : [])) as Draft[];
}

const ORIGINAL = Symbol("the container that this one is a copy of");

type Marked = Shape & { readonly [ORIGINAL]?: Shape };

/** The library copies a container by spreading it, so a mark on it survives. */
function marked(shape: Shape): Marked {
  if (shape.kind === "group") return { ...shape, children: shape.children.map(marked), [ORIGINAL]: shape };
  if (shape.kind === "csg")
    return { ...shape, left: marked(shape.left), right: marked(shape.right), [ORIGINAL]: shape };
  return shape;
}
