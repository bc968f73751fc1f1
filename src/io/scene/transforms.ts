import { isInvertible, type Matrix } from "../../math/matrix.js";
import { chain, rotationX, rotationY, rotationZ, scaling, shearing, translation } from "../../math/transform.js";
import { reader, type Reader } from "./context.js";
import { complain, readChoice, readValue } from "./fields.js";
import { STEP_NAMES, stepNamed } from "./kinds.js";
import type { Report } from "./report.js";
import { STEPS } from "./schema.js";
import { isWord, type Node } from "./tree.js";

const BUILDERS: Record<keyof typeof STEPS, (...values: number[]) => Matrix> = {
  translate: translation,
  scale: scaling,
  "rotate-x": rotationX,
  "rotate-y": rotationY,
  "rotate-z": rotationZ,
  shear: shearing,
};

/** A step such as `[scale, 2, 2, 2]`, a defined name, or a list of those, the first of which is applied first. */
export const readTransform: Reader<Matrix> = reader("transform", async (context, node) => {
  const { report, definitions } = context;
  if (!node.items) return complain(report, node, "a transform must be a list, with steps such as [translate, 0, 1, 0]");
  const [head] = node.items;
  const hasNumbers = node.items.some((item) => isWord(item) && item !== head && !definitions.find(item));
  if (head && isWord(head)) {
    const isStep = definitions.find(head) ? hasNumbers && stepNamed(head.text) : hasNumbers || stepNamed(head.text);
    if (isStep) return readStep(report, node, node.items);
  }
  const steps: (Matrix | undefined)[] = [];
  for (const item of node.items) steps.push(await readTransform(context, item));
  return steps.every((step) => step !== undefined) ? steps.reduce((a, b) => chain(a, b), chain()) : undefined;
});

function readStep(report: Report, node: Node, [head, ...operands]: readonly Node[]): Matrix | undefined {
  const name = readChoice(report, head, "transform", STEP_NAMES, stepNamed);
  if (!name) return undefined;
  const validators = STEPS[name];
  if (operands.length !== validators.length) {
    const needs = validators.length === 1 ? "one angle" : `${validators.length} numbers`;
    return complain(report, { ...node, items: operands }, `${name} takes ${needs}`, validators.length);
  }
  const label = validators.length === 1 ? `the value of ${name}` : `each value of ${name}`;
  const values = operands.map((operand, i) => readValue(report, operand, label, validators[i]));
  if (!values.every((value) => value !== undefined)) return undefined;
  const step = BUILDERS[name](...values);
  if ((name !== "scale" && name !== "shear") || isInvertible(step)) return step;
  return report.error(
    node,
    `this ${name} is singular: it flattens space and has no inverse. For a thin shape, scale by 0.001`,
  );
}
