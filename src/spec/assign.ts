import { asNumber, itemsOf, mismatch } from "./access.js";
import { isOpaque, isSame, ofKind, plain, writtenList, type Context } from "./context.js";
import type { Value } from "./driver.js";
import { SpecError, UnknownPropertyError } from "./errors.js";
import { evaluate, evaluateAll, evaluateNumber, unquoted } from "./evaluate.js";
import { formatValue } from "./format.js";
import type { Expression } from "./notation/expression.js";

/** `place ← source`. */
export async function assignFrom(context: Context, place: Expression, source: Expression): Promise<void> {
  const value = await evaluate(context, source);
  const takesText = place.kind === "name" || (place.kind === "property" && place.name === "operation");
  await assign(context, place, takesText ? value : unquoted(context, value));
  if (place.kind !== "name" || source.kind !== "index" || source.target.kind !== "property") return;
  // After `shape ← the first object in w`, a change to shape is a change to w, even where values are immutable.
  const { target: list } = source;
  if (list.name !== "objects" || list.target.kind !== "name" || list.target.name === place.name) return;
  let original = await evaluate(context, place);
  context.links.set(place.name, async (replacement) => {
    const items = await itemsOf(context, await evaluate(context, list));
    const held = items[await evaluateNumber(context, source.indices[0])];
    if (held !== undefined && (await isSame(context.driver, held, original))) await store(context, source, replacement);
    original = replacement;
  });
}

/** Gives a value to a variable, a property, an item, or a row of variables such as `(u, v)`. */
export async function assign(context: Context, place: Expression, value: Value): Promise<void> {
  if (place.kind === "name") {
    context.links.delete(place.name);
    context.variables.set(place.name, value);
  } else if (place.kind === "property") {
    await store(context, place, value);
  } else if (place.kind === "index") {
    const only = await onlyLight(context, place);
    await store(context, only ?? place.target, only ? value : await withItem(context, place, value));
  } else if (place.kind === "parentheses") {
    const items = await itemsOf(context, value);
    if (items.length !== place.items.length) throw await mismatch(context, `${place.items.length} values`, value);
    for (const [i, each] of place.items.entries()) await assign(context, each, items[i]);
  } else {
    throw new SpecError("only a variable, a property or an item can stand on the left of ←");
  }
}

/** In a world that has room for one light only, `w.lights[0]` is `w.light`. */
async function onlyLight(
  context: Context,
  { target, indices }: Expression & { kind: "index" },
): Promise<Expression | undefined> {
  if (target.kind !== "property" || target.name !== "lights" || (await evaluate(context, indices[0])) !== 0)
    return undefined;
  const lights = await context.driver.get(await evaluate(context, target.target), "lights");
  return lights === undefined ? { ...target, name: "light" } : undefined;
}

/** The list or matrix of `list[i]` or `M[row,column]`, with that one item replaced. A list may grow by one. */
async function withItem(context: Context, place: Expression & { kind: "index" }, value: Value): Promise<Value> {
  const whole = await evaluate(context, place.target);
  const at = await evaluateNumber(context, place.indices[0]);
  if (place.indices.length === 1) {
    const items = await itemsOf(context, whole);
    if (at !== items.length) await evaluate(context, place);
    const list = ofKind("list", await plain(context.driver, whole));
    if (!list) throw new SpecError("a group takes a shape by add_child, not by assignment to an item");
    return writtenList(items.toSpliced(at, 1, value));
  }
  await evaluate(context, place);
  const { rows = [] } = ofKind("matrix", await plain(context.driver, whole)) ?? {};
  const row = rows[at].with(await evaluateNumber(context, place.indices[1]), await asNumber(context, value));
  return context.driver.call("matrix", [rows.with(at, row)]);
}

/** Calls a function that changes its first argument, which stands at `place`. */
export async function mutate(context: Context, name: string, place: Expression, rest: readonly Value[]): Promise<void> {
  const replacement = await context.driver.mutate(name, [await evaluate(context, place), ...rest]);
  if (replacement !== undefined) await store(context, place, replacement);
}

/** Puts a value where `place` names, and then whatever the driver made anew in its own place, and so on outward. */
async function store(context: Context, place: Expression, value: Value): Promise<void> {
  if (place.kind === "name") {
    const previous = context.variables.get(place.name);
    context.variables.set(place.name, value);
    if (previous !== value) await context.links.get(place.name)?.(value);
  } else if (place.kind === "property") {
    const target = await evaluate(context, place.target);
    if (!isOpaque(target)) throw new UnknownPropertyError(place.name, await formatValue(context, target, 0));
    const replacement = await context.driver.set(target, place.name, value);
    if (replacement !== undefined) await store(context, place.target, replacement);
  } else if (place.kind === "index" && place.target.kind === "property") {
    const [list, at] = await evaluateAll(context, [place.target, place.indices[0]]);
    const items = await itemsOf(context, list);
    if (items[Number(at)] !== value) await store(context, place.target, writtenList(items.with(Number(at), value)));
  }
}
