import { SpecError, UnknownVariableError } from "../../spec/errors.js";
import { MUTATORS } from "../../spec/driver.js";
import { OPERATORS, PLAIN_CONSTANTS, TAKE_TEXT } from "../../spec/evaluate.js";
import type { Expression, Operator } from "../../spec/notation/expression.js";
import { as, call, constantOf, helper, itemOf, listOf, literal, required, valueOf } from "./code.js";
import type { Code, Statement, Variable } from "./code.js";
import { Recorder } from "./recorder.js";

const CONSTANTS = new Map<string, Code>([
  ...PLAIN_CONSTANTS.map(([name, value]) => [name, literal(value)] as const),
  ...["spherical", "planar", "cylindrical"].map((name) => [`${name}_map`, literal(name)] as const),
  ["identity_matrix", call("identity_matrix")],
  ["EPSILON", call("epsilon")],
]);

/** A Java class cannot hold a longer string. */
const LONGEST_TEXT = 65_000;

/** Turns the expressions and assignments of one scenario into code, as `spec/evaluate.ts` turns them into values. */
export class Translator {
  readonly recorder = new Recorder();
  private readonly variables = new Map<string, Variable>();

  constructor(
    readonly chapter: number,
    private readonly readFile: (name: string) => string,
  ) {}

  emit(statement: Statement): void {
    this.recorder.statements.push(statement);
  }

  /** The statements that `record` makes, apart from the rest. */
  within(record: () => void): Statement[] {
    const outer = this.recorder.statements;
    const inner: Statement[] = (this.recorder.statements = []);
    record();
    this.recorder.statements = outer;
    return inner;
  }

  /** Lets steps name the variables of loops. */
  define(...variables: Variable[]): void {
    for (const each of variables) this.variables.set(each.name, each);
  }

  isDefined = (name: string): boolean => this.variables.has(name) || CONSTANTS.has(name);

  text(value: string): Code {
    if (Buffer.byteLength(value) > LONGEST_TEXT) throw new SpecError(`its text is over ${LONGEST_TEXT} bytes long`);
    return literal(value);
  }

  code = (expression: Expression): Code => {
    const { recorder } = this;
    switch (expression.kind) {
      case "literal":
        return typeof expression.value === "string" ? this.text(expression.value) : literal(expression.value);
      case "name": {
        const variable = this.variables.get(expression.name);
        const found = variable ? recorder.use(variable) : CONSTANTS.get(expression.name);
        if (!found) throw new UnknownVariableError(expression.name);
        return found;
      }
      case "call":
        return this.call(expression.name, expression.args);
      case "negate": {
        const operand = this.code(expression.operand);
        if (!isNumeric(operand)) return recorder.call("negate", [operand]);
        if (operand.kind === "literal") return literal(0 - Number(operand.value));
        return { kind: "negative", type: "number", args: [as("number", operand)] };
      }
      case "root":
        return helper("sqrt", "number", as("number", this.code(expression.operand)));
      case "binary":
        return this.operate(expression.operator, this.code(expression.left), this.code(expression.right));
      case "property":
        return recorder.get(this.code(expression.target), expression.name);
      case "index": {
        const [target, indices] = [this.code(expression.target), expression.indices.map(this.code)];
        if (indices.length === 1) return itemOf(recorder.items(target), indices[0]);
        if (indices.length === 2) return call("matrix_at", target, ...indices);
        throw new SpecError("write [i] for a list, [row,column] for a matrix");
      }
      case "list":
        return listOf(expression.items.map(this.code));
      case "parentheses":
        return this.call("color", expression.items);
      case "filled": {
        if (expression.children.kind !== "list") throw new SpecError("its children must be listed, as in [a, b]");
        const children = expression.children.items.map(this.code);
        const group = recorder.temporary("group", this.code(expression.group));
        for (const child of children) recorder.change("add_child", group, [child]);
        return valueOf(group);
      }
      case "file":
        return this.text(this.readFile(expression.name));
    }
  };

  /** As `code`, where text would make no sense, so that `"white"` is the variable. */
  unquoted = (expression: Expression): Code => {
    const name = expression.kind === "literal" ? expression.value : undefined;
    return this.code(typeof name === "string" && this.variables.has(name) ? { kind: "name", name } : expression);
  };

  /** One side of a comparison. A shape is not read again from its group here, or it could not help being found there. */
  compared = (expression: Expression): Code => {
    if (expression.kind === "list") return listOf(expression.items.map(this.compared));
    const variable = expression.kind === "name" ? this.variables.get(expression.name) : undefined;
    return variable?.type === "shape" ? valueOf(variable) : this.unquoted(expression);
  };

  /** `place ← value`. */
  assign(place: Expression, value: Code): void {
    const { recorder } = this;
    if (place.kind === "name") {
      this.variables.set(place.name, recorder.declare(place.name, value));
    } else if (place.kind === "parentheses") {
      const list = value.kind === "list" ? value : this.kept("pair", recorder.items(value));
      for (const [i, each] of place.items.entries()) {
        this.assign(each, list.kind === "list" && i < list.args.length ? list.args[i] : itemOf(list, literal(i)));
      }
    } else if (place.kind === "property" && /^(objects|lights)$/.test(place.name) && value.kind === "list") {
      this.fill(place.target, place.name, value.args);
    } else if (place.kind === "property") {
      this.update(place.target, (target) => recorder.set(target, place.name, value));
    } else {
      throw new SpecError("the bindings can assign only to a variable or a property");
    }
  }

  /** Changes what stands at a place, and then each thing that holds it. */
  update(place: Expression, change: (target: Variable) => void): void {
    const { recorder } = this;
    const named = place.kind === "name" ? this.variables.get(place.name) : undefined;
    if (named?.type.endsWith("?")) throw new SpecError(`${named.name} may be a copy; change it where it is kept`);
    if (named) return change(named);
    const part = recorder.temporary(nameOf(place), required(this.code(place)));
    change(part);
    if (!recorder.isHeld(part)) this.assign(place, valueOf(part));
  }

  /** Runs `change` with a name that stands for a property, which is then assigned once. */
  through(place: Expression, change: (name: Expression) => void): void {
    this.update(place, (part) => {
      const name = ` ${part.name}`;
      this.variables.set(name, part);
      change({ kind: "name", name });
    });
  }

  /** The value in a variable, so that it can be used twice and be worked out once. */
  kept(name: string, value: Code): Code {
    const isCheap = value.kind === "variable" || (value.kind === "item" && value.args[0].kind === "variable");
    return isCheap ? value : valueOf(this.recorder.declare(name, value));
  }

  private fill(world: Expression, list: string, items: readonly Code[]): void {
    this.update(world, (target) => {
      if (list === "objects" && !this.recorder.isEmpty(target))
        throw new SpecError("the bindings can add to a world's objects, but not replace them");
      for (const [i, item] of items.entries()) {
        if (list === "lights" && i === 0) this.recorder.set(target, "light", item);
        else this.recorder.change(list === "lights" ? "add_light" : "add_object", target, [item]);
      }
    });
  }

  private call(name: string, written: readonly Expression[]): Code {
    const { recorder } = this;
    if (MUTATORS.includes(name)) throw new SpecError(`${name} has no result: make it a step of its own`);
    const args = written.map(TAKE_TEXT.includes(name) ? this.code : this.unquoted);
    if (name === "intersections") return as("intersection[]", listOf(args));
    if (name === "partition_children" && args.length === 1)
      return recorder.partition(recorder.temporary("group", as("shape", args[0])));
    // An early form of these uses its first argument twice.
    const isEarly = /^((local_)?normal_at|prepare_computations)$/.test(name) && args.length === 2;
    if (isEarly) args[0] = this.kept(name.endsWith("at") ? "shape" : "i", args[0]);
    return recorder.call(name, args);
  }

  private operate(operator: Operator, a: Code, b: Code): Code {
    if (!isNumeric(a) || !isNumeric(b))
      return this.recorder.call(OPERATORS[operator].name, operator === "*" && isNumeric(a) ? [b, a] : [a, b]);
    const code: Code = { kind: "arithmetic", operator, type: "number", args: [as("number", a), as("number", b)] };
    // Go refuses to compile a division by a constant 0.
    const known = constantOf(code) ?? (operator === "/" && constantOf(b) === 0 ? NaN : 0);
    if (Number.isNaN(known)) throw new SpecError("its arithmetic gives no number");
    return Number.isFinite(known) ? code : literal(known);
  }
}

export function isNumeric({ type }: Code): boolean {
  return type === "number" || type === "whole";
}

/** Such as `ball_material`. */
function nameOf(place: Expression): string {
  if (place.kind === "property") return `${nameOf(place.target)}_${place.name}`;
  return place.kind === "name" ? place.name.trim() : "part";
}
