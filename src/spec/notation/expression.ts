export type Operator = "+" | "-" | "*" | "/";

/** The syntax tree of anything that has a value. */
export type Expression =
  | { readonly kind: "literal"; readonly value: number | string }
  | { readonly kind: "name"; readonly name: string }
  | { readonly kind: "call"; readonly name: string; readonly args: readonly Expression[] }
  | { readonly kind: "negate" | "root"; readonly operand: Expression }
  | { readonly kind: "binary"; readonly operator: Operator; readonly left: Expression; readonly right: Expression }
  | { readonly kind: "property"; readonly target: Expression; readonly name: string }
  | { readonly kind: "index"; readonly target: Expression; readonly indices: readonly Expression[] }
  /** `[a, b]`; and `(a, b, c)`, which is a colour, or on the left of an arrow a row of variables. */
  | { readonly kind: "list" | "parentheses"; readonly items: readonly Expression[] }
  /** `group() of [a, b]` */
  | { readonly kind: "filled"; readonly group: Expression; readonly children: Expression }
  /** `the file "name"` */
  | { readonly kind: "file"; readonly name: string };
