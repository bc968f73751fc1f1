import { append } from "../../library/core/maps.js";
import { Composer, isScalar, isSeq, Lexer, Parser, type CST, type ParsedNode, type YAMLError } from "../vendor/yaml.js";
import { LIMITS } from "../../library/core/limits.js";
import { pastLimit, type Report } from "./report.js";
import { explainSyntax } from "./syntax-fault.js";

/** A scene's YAML document. */
export interface Yaml {
  readonly root: ParsedNode;
  /** The first items of each long list, by the list's offset. The list's own node holds only the rest. */
  readonly earlierItems: ReadonlyMap<number, readonly ParsedNode[]>;
}

/** Room for a CSG chain at the limit, and for the material of its innermost shape. */
const DEEPEST = LIMITS.nesting + 16;

/** Tokens take far more memory than the nodes made of them, so a long list is composed in batches of this many. */
const BATCH = 10_000;

/** Parses a text that holds one document. Throws if it is empty or its syntax is at fault. */
export function parseYaml(text: string, report: Report): Yaml {
  const fence = text.search(/^```/m);
  if (fence >= 0) report.fatal({ offset: fence }, "this line is a Markdown code fence, not YAML; remove it");
  const errors: YAMLError[] = [];
  const earlierItems = new Map<number, ParsedNode[]>();
  const composeEarly = (batch: CST.BlockSequence): void => {
    const [list] = compose([{ type: "document", offset: batch.offset, start: [], value: batch }], text, errors);
    for (const item of isSeq(list) ? list.items : []) append(earlierItems, batch.offset, item);
  };
  const [root, second] = compose(tokens(text, report, composeEarly), text, errors);
  if (errors.length > 0) {
    // One slip trips the parser many times, so all but the first are passed over.
    const fault = explainSyntax(
      text,
      errors.reduce((first, each) => (each.pos[0] < first.pos[0] ? each : first)),
    );
    report.fatal(fault, fault.message);
  }
  if (!root) report.fatal({ offset: 0 }, 'the scene is empty; start it with "- add: camera"');
  if (second) report.fatal({ offset: second.range[0] }, 'a scene is one YAML document; remove the "---" above');
  return { root, earlierItems };
}

/** The contents of each document that has any. Faults are added to `faults`. */
function compose(source: Iterable<CST.Token>, text: string, faults: YAMLError[]): ParsedNode[] {
  // The composer's own search for repeated keys takes quadratic time, and knows nothing of their spellings.
  const composer = new Composer({ uniqueKeys: false, merge: false, schema: "core" });
  const contents: ParsedNode[] = [];
  for (const { errors, contents: node } of composer.compose(source, true, text.length)) {
    for (const error of errors) faults.push(error);
    if (node && !(isScalar(node) && node.value === null)) contents.push(node);
  }
  return contents;
}

/**
 * Feeds the parser by hand, to stop it before it runs out of stack or memory. Its public interface yields only whole
 * documents, so this reads its live stack and takes finished items out of it. No release promises that this works:
 * package.json pins yaml's exact version, and the build bundles it, so that users run the one that was tested.
 */
function* tokens(text: string, report: Report, take: (batch: CST.BlockSequence) => void): Generator<CST.Token> {
  const parser = new Parser();
  const heldAtStart = new WeakMap<CST.BlockSequence, number>();
  let [count, held] = [0, 0];
  for (const lexeme of new Lexer().lex(text)) {
    yield* parser.next(lexeme);
    if (parser.stack.length > DEEPEST) report.fatal(parser, `maps and lists nest ${pastLimit("nesting")}`);
    if (++count > LIMITS.sceneTokens) report.fatal(parser, `the number of YAML tokens is ${pastLimit("sceneTokens")}`);
    if (++held > LIMITS.unlistedTokens) {
      const cure = 'write long lists with "- ", not in brackets';
      report.fatal(parser, `the number of YAML tokens in one piece is ${pastLimit("unlistedTokens")}; ${cure}`);
    }

    const list = parser.stack.at(-1);
    if (list?.type !== "block-seq") continue;
    const start = heldAtStart.get(list) ?? held;
    heldAtStart.set(list, start);
    // The parser may still amend the last two items.
    if (held - start < BATCH || list.items.length <= 2) continue;
    take({ ...list, items: list.items.splice(0, list.items.length - 2) });
    held = start;
  }
  yield* parser.end();
}
