import * as v from "valibot";
import { ArgumentError } from "../../library/core/errors.js";
import { once } from "../../library/core/maps.js";
import type { Report } from "./report.js";
import { MATERIAL } from "./schema.js";
import { keyOf, nearest, quote, suggestion, vocabulary } from "./spelling.js";
import { isWord, type Node } from "./tree.js";
import { fileName, name, triple } from "./values.js";

/** The keys that a map may have, each with its validator. */
export type Form = Readonly<Record<string, v.GenericSchema>>;

/** What a map gave for a form. A value that is absent or at fault is left out. */
export type Fields<F extends Form> = { [Key in keyof F]?: Exclude<v.InferOutput<F[Key]>, undefined> };

const keysByForm = new WeakMap<Form, ReadonlyMap<string, string>>();

function keysOf(form: Form): ReadonlyMap<string, string> {
  return once(keysByForm, form, () => new Map(Object.keys(form).map((key) => [keyOf(key), key])));
}

/** Validates a map and reports its every fault. `chosenBy` is the key, such as `add`, that the caller has dealt with. */
export function readFields<F extends Form>(
  report: Report,
  node: Node,
  what: string,
  form: F,
  chosenBy?: string,
): Fields<F> {
  const keys = keysOf(form);
  const fields: Record<string, unknown> = {};
  for (const [shared, entry] of node.entries ?? []) {
    const key = keys.get(shared);
    if (key !== undefined) fields[key] = readValue(report, entry.node, entry.spelling, form[key]);
    else if (shared !== chosenBy) {
      const isMisplaced = keys.has("material") && keysOf(MATERIAL).has(shared);
      const cure = isMisplaced ? 'Indent it under "material:"' : suggestion(entry.spelling, Object.keys(form));
      report.warn(entry, `unknown ${what} key ${quote(entry.spelling)}. ${cure}`);
    }
  }
  for (const [shared, key] of keys) {
    if (form[key].type !== "optional" && !node.entries?.has(shared)) reportMissing(report, node, what, key, keys);
  }
  return fields as Fields<F>;
}

/** Reports a key that a map lacks. Any key that it has, but for the `known` ones, may be a slip for it. */
export function reportMissing(
  report: Report,
  node: Node,
  what: string,
  key: string,
  known?: ReadonlyMap<string, string>,
  example = "",
): undefined {
  const [, slip] =
    [...(node.entries ?? [])].find(([shared, { spelling }]) => !known?.has(shared) && nearest(spelling, [key])) ?? [];
  if (!slip) return report.error(node, `this ${what} needs "${key}"${example}`);
  return report.error(node, `this ${what} needs "${key}", and has ${quote(slip.spelling)}. Did you mean "${key}"?`);
}

/** Validates one value. `label` names it in a message. */
export function readValue<Output>(
  report: Report,
  node: Node,
  label: string,
  validator: v.GenericSchema<unknown, Output>,
): Output | undefined {
  const isOptional = "wrapped" in validator;
  const schema = isOptional ? (validator.wrapped as v.GenericSchema) : validator;
  // A key is often left bare when the lines under it are commented out.
  if ("part" in schema)
    return isOptional && node.value === null && schema.part !== "color" ? undefined : (node as Output);
  if (schema.type === "picklist" && "options" in schema) {
    return readChoice(report, node, label, schema.options as string[]) as Output;
  }

  const isText = (schema === name || schema === fileName) && isWord(node);
  const result = v.safeParse(schema, isText ? node.text : node.value, { abortPipeEarly: true });
  if (result.success) return result.output as Output;
  if (schema === triple && node.items?.length !== 3) {
    return complain(report, node, `${label} must be a list of three numbers`, 3);
  }
  for (const { message, path } of result.issues) {
    const item = path && node.items?.[Number(path[0].key)];
    complain(report, item ?? node, `${item ? `each value of ${label}` : label} ${message}`);
  }
  return undefined;
}

/** One of some words, in any spelling. */
export function readChoice<Word extends string>(
  report: Report,
  node: Node,
  label: string,
  words: readonly Word[],
  find = vocabulary(words),
): Word | undefined {
  if (!isWord(node)) return complain(report, node, `${label} must be one of ${words.join(", ")}`);
  return find(node.text) ?? report.error(node, `unknown ${label} ${quote(node.text)}. ${suggestion(node.text, words)}`);
}

/** Reports a value that is not what `rule` asks for. A list that is longer than `length` may hold decimal commas. */
export function complain(report: Report, node: Node, rule: string, length = Infinity): undefined {
  const split = /-?\d{1,20},\d{1,20}/.exec(node.text)?.[0];
  const cure = split?.replace(",", ".");
  let hint = "";
  if (split && !node.items) hint = `: that is a decimal comma; write ${cure}`;
  if (split && node.items && node.items.length > length) hint = `. If "${split}" has a decimal comma, write ${cure}`;
  return report.error(node, `${rule}, ${describe(node)}${hint}`);
}

function describe({ value, text, items, entries }: Node): string {
  if (items) return `not a list of ${items.length}`;
  if (entries) return "not a map";
  if (value === null) return "but is empty";
  return `not ${typeof value === "number" && text.length < 30 ? text : quote(text)}`;
}

/** Calls the library, and reports its objection at the key that it concerns, or else at the map. */
export function attempt<Result>(report: Report, node: Node, build: () => Result): Result | undefined {
  try {
    return build();
  } catch (error) {
    if (!(error instanceof ArgumentError)) throw error;
    const entry = node.entries?.get(keyOf(error.argument));
    if (!entry) return report.error(node, error.message);
    return report.error(entry.node, entry.spelling + error.message.slice(error.argument.length));
  }
}
