// Straight-line code over the bindings, with every type known. Each language prints it, and the bridge runs it.
import { SpecError } from "../../spec/errors.js";
import { OPERATORS } from "../../spec/evaluate.js";
import type { Operator } from "../../spec/notation/expression.js";
import { binding, inside, isOwn, type Binding, type Type } from "./bindings.js";

export interface Variable {
  /** Two variables may have one name. The printer tells them apart. */
  name: string;
  readonly type: Type;
}

/** What every language has, or else its runtime. `found` is what an optional value holds, and fails if it is empty. */
export type Helper = "sqrt" | "length" | "found" | "is_found" | "to_whole" | "to_number" | "lines" | "last_character";

export type Code = { readonly type: Type } & (
  | { readonly kind: "literal"; readonly value: number | string | boolean }
  | { readonly kind: "variable"; readonly variable: Variable }
  | { readonly kind: "call"; readonly binding: Binding; readonly args: readonly Code[] }
  | { readonly kind: "helper"; readonly name: Helper; readonly args: readonly Code[] }
  | { readonly kind: "arithmetic"; readonly operator: Operator; readonly args: readonly [Code, Code] }
  | { readonly kind: "negative"; readonly args: readonly [Code] }
  | { readonly kind: "item"; readonly args: readonly [list: Code, index: Code] }
  | { readonly kind: "list"; readonly args: readonly Code[] }
);

/** The methods of each runtime's `Expect`, and the bindings that they call. */
export const CHECKS = {
  ...{ number: [], count: [], order: [], truth: [], text: [] },
  tuple: ["tuple_x", "tuple_y", "tuple_z", "tuple_w"],
  color: ["color_red", "color_green", "color_blue"],
  matrix: ["matrix_size", "matrix_at"],
  material: ["color", "ambient", "diffuse", "specular", "shininess"].map((name) => `material_${name}`),
  shape: ["same_shape"],
  includes: ["same_shape"],
  includes_like: ["shape_transform", "shape_material"],
} satisfies Record<string, readonly string[]>;

export interface Check {
  readonly kind: "check";
  readonly method: keyof typeof CHECKS;
  readonly args: readonly Code[];
  readonly tolerance?: Code;
  readonly isUnequal?: boolean;
}

export type Statement =
  | Check
  | { readonly kind: "step"; readonly text: string }
  | { readonly kind: "declare" | "assign"; readonly variable: Variable; readonly value: Code }
  | { readonly kind: "run" | "fails"; readonly value: Code }
  | { readonly kind: "when"; readonly value: Code; readonly body: readonly Statement[] }
  /** Counts from 0 up to `value`. */
  | { readonly kind: "loop"; readonly variable: Variable; readonly value: Code; readonly body: readonly Statement[] };

export function literal(value: number | string | boolean, type?: Type): Code {
  const usual = typeof value === "string" ? "text" : typeof value === "number" ? "number" : "boolean";
  return { kind: "literal", value, type: type ?? usual };
}

export function valueOf(variable: Variable): Code {
  return { kind: "variable", variable, type: variable.type };
}

export function helper(name: Helper, type: Type, ...args: Code[]): Code {
  return { kind: "helper", name, type, args };
}

/** A call of the binding of this name. */
export function call(name: string, ...args: Code[]): Code {
  const called = binding(name);
  const typed = args.map((each, i) => as(called.parameters[i].type, each));
  return { kind: "call", binding: called, type: called.returns, args: typed };
}

export function itemOf(list: Code, index: Code): Code {
  return { kind: "item", type: inside(list.type), args: [list, as("whole", index)] };
}

export function listOf(items: readonly Code[]): Code {
  const type = items.length === 0 ? "shape" : required(items[0]).type.replace("whole", "number");
  return { kind: "list", type: `${type}[]`, args: items.map((each) => as(type as Type, each)) };
}

/** An optional value as what it holds; any other as it is. */
export function required(code: Code): Code {
  return code.type.endsWith("?") ? helper("found", inside(code.type), code) : code;
}

/** The same value as this type, if it can be one. */
export function as(type: Type, given: Code): Code {
  if (given.type === type) return given;
  const code = required(given);
  if (code.type === type) return code;
  if (code.kind === "list" && type.endsWith("[]"))
    return { ...code, type, args: code.args.map((each) => as(inside(type), each)) };
  if (code.type === "whole" && type === "number") return helper("to_number", type, code);
  if (code.type !== "number" || type !== "whole")
    throw new SpecError(`it gives ${described(code.type)} where ${described(type)} is needed`);
  const known = constantOf(code);
  if (known === undefined) return helper("to_whole", type, code);
  if (!Number.isInteger(known) || known < 0 || known >= 2 ** 31)
    throw new SpecError(`it gives ${known} where a whole number from 0 up is needed`);
  return literal(known, type);
}

/** The number that this code always gives, if it is made of literals alone. */
export function constantOf(code: Code): number | undefined {
  if (code.kind === "literal") return typeof code.value === "number" ? code.value : undefined;
  if (code.kind !== "arithmetic" && code.kind !== "negative") return undefined;
  const [a, b] = code.args.map(constantOf);
  if (a === undefined) return undefined;
  return code.kind === "negative" ? -a : b === undefined ? undefined : OPERATORS[code.operator].onNumbers(a, b);
}

/** Such as "a list of shapes". */
export function described(type: Type): string {
  if (type.endsWith("[]")) return `a list of ${inside(type).replace("[]", " list")}s`;
  const name = inside(type).replace("whole", "whole number");
  return isOwn(inside(type)) || name !== "text" ? `${/^[aeiou]/.test(name) ? "an" : "a"} ${name}` : name;
}

/** Every statement, with those inside loops. */
export function statementsIn(statements: readonly Statement[]): Statement[] {
  return statements.flatMap((each) => ("body" in each ? [each, ...statementsIn(each.body)] : [each]));
}

/** Every piece of code in these statements, at any depth. */
export function codeIn(statements: readonly Statement[]): Code[] {
  const withParts = (code: Code): Code[] => [code, ...("args" in code ? code.args.flatMap(withParts) : [])];
  const outermost = (each: Statement): readonly Code[] =>
    each.kind === "step" ? [] : each.kind === "check" ? each.args.concat(each.tolerance ?? []) : [each.value];
  return statementsIn(statements).flatMap(outermost).flatMap(withParts);
}

/** The names of the bindings that must be written for these statements to run. */
export function needsOf(statements: readonly Statement[]): string[] {
  const called = codeIn(statements).flatMap((code) => (code.kind === "call" ? [code.binding.name] : []));
  const { color, matrix, material } = CHECKS;
  const further = { material: color, includes_like: [...matrix, ...material, ...color] };
  const checked = statementsIn(statements).flatMap((each) =>
    each.kind === "check" ? [...CHECKS[each.method], ...(further[each.method as keyof typeof further] ?? [])] : [],
  );
  return [...new Set([...called, ...checked])];
}
