import { StepSyntaxError } from "../errors.js";
import type { Expression, Operator } from "./expression.js";
import { tokenize, type Token } from "./tokenize.js";

const DEEPEST = 64;
const ORDINALS = ["first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth", "ninth", "tenth"];

const literal = (value: number | string): Expression => ({ kind: "literal", value });
const call = (name: string, ...args: Expression[]): Expression => ({ kind: "call", name, args });

/** Reads expressions by recursive descent. From loosest to tightest: `+ -`, `* /`, `- √`, then `.name` and `[i]`. */
export class Parser {
  position = 0;
  private depth = 0;

  constructor(private readonly tokens: readonly Token[]) {}

  peek(ahead = 0): Token {
    return this.tokens[Math.min(this.position + ahead, this.tokens.length - 1)];
  }

  /** Moves past these words or symbols, if they come next. */
  accept(...texts: readonly string[]): boolean {
    const found = texts.every((text, i) => this.isAt(i, text));
    if (found) this.position += texts.length;
    return found;
  }

  take(kind: Token["kind"], wanted: string): string {
    if (this.peek().kind !== kind) throw this.unexpected(wanted);
    return this.tokens[this.position++].text;
  }

  unexpected(wanted: string): StepSyntaxError {
    const { kind, text, column } = this.peek();
    return new StepSyntaxError(`expected ${wanted}, but found ${kind === "end" ? "no more" : `"${text}"`}`, column);
  }

  expression(): Expression {
    return this.chain(["+", "-"], () => this.chain(["*", "/"], () => this.unary()));
  }

  private isAt(ahead: number, text: string): boolean {
    return this.peek(ahead).kind !== "string" && this.peek(ahead).text === text;
  }

  private expect(text: string): void {
    if (!this.accept(text)) throw this.unexpected(`"${text}"`);
  }

  private chain(operators: readonly Operator[], operand: () => Expression): Expression {
    let left = operand();
    for (;;) {
      const operator = operators.find((each) => this.accept(each));
      if (!operator) return left;
      left = { kind: "binary", operator, left, right: operand() };
    }
  }

  private unary(): Expression {
    if (this.depth === DEEPEST) throw new StepSyntaxError("it is nested too deeply", this.peek().column);
    this.depth++;
    try {
      if (this.accept("-")) return { kind: "negate", operand: this.unary() };
      if (this.accept("√")) return { kind: "root", operand: this.unary() };
      return this.postfix();
    } finally {
      this.depth--;
    }
  }

  private postfix(): Expression {
    let target = this.primary();
    for (;;) {
      if (this.accept(".")) target = { kind: "property", target, name: this.take("word", "a property's name") };
      else if (this.accept("[")) target = indexed(target, this.items("]"));
      else return target;
    }
  }

  private primary(): Expression {
    const { kind } = this.peek();
    if (kind === "number") return literal(Number(this.take(kind, "a number")));
    if (kind === "string") {
      const text = literal(this.take(kind, "a string"));
      return this.accept("from") ? call("named_group", this.unary(), text) : text;
    }
    if (this.accept("[")) return { kind: "list", items: this.items("]") };
    if (this.accept("(")) {
      const items = this.items(")");
      return items.length === 1 ? items[0] : { kind: "parentheses", items };
    }
    if (this.accept("the", "file")) return { kind: "file", name: this.take("string", "a file's name in quotes") };
    return this.ordinal() ?? this.nameOrCall();
  }

  /** `the first object in w` is `w.objects[0]`, and `second child of g` is `g.children[1]`. */
  private ordinal(): Expression | undefined {
    const article = this.isAt(0, "the") ? ["the"] : [];
    const { text } = this.peek(article.length);
    if (!ORDINALS.includes(text)) return undefined;
    const isObject = this.accept(...article, text, "object", "in");
    if (!isObject && !this.accept(...article, text, "child", "of")) return undefined;
    const list: Expression = { kind: "property", target: this.unary(), name: isObject ? "objects" : "children" };
    return indexed(list, [literal(ORDINALS.indexOf(text))]);
  }

  private nameOrCall(): Expression {
    if (this.accept("bounding_box", "(", "empty", ")")) return call("bounding_box");
    if (this.accept("bounding_box", "(", "min", "=")) return this.corners();
    const name = this.take("word", "a value");
    if (!this.accept("(")) return { kind: "name", name };
    const called = call(name, ...this.items(")"));
    return name === "group" && this.accept("of") ? { kind: "filled", group: called, children: this.unary() } : called;
  }

  private corners(): Expression {
    const min = this.expression();
    this.accept(",");
    if (!this.accept("max", "=")) throw this.unexpected('"max="');
    const max = this.expression();
    this.expect(")");
    return call("bounding_box", min, max);
  }

  private items(closer: string): Expression[] {
    const items: Expression[] = [];
    if (this.accept(closer)) return items;
    do {
      const item = this.expression();
      items.push(this.accept(":") ? call("intersection", item, this.expression()) : item);
    } while (this.accept(","));
    this.expect(closer);
    return items;
  }
}

/** An OBJ file's vertices and normals count from 1, so the driver looks them up. */
function indexed(target: Expression, indices: readonly Expression[]): Expression {
  if (target.kind === "property" && target.name === "vertices") return call("obj_vertex", target.target, ...indices);
  if (target.kind === "property" && target.name === "normals") return call("obj_normal", target.target, ...indices);
  return { kind: "index", target, indices };
}

/** Parses text that is one expression, such as a table's cell. */
export function parseExpression(source: string): Expression {
  const parser = new Parser(tokenize(source));
  const expression = parser.expression();
  parser.take("end", `nothing more in "${source}"`);
  return expression;
}
