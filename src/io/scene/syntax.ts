import { Composer, isScalar, Lexer, Parser, type CST, type ParsedNode, type YAMLError } from "yaml";
import { LIMITS } from "../../core/limits.js";
import { pastLimit, type Report } from "./report.js";

/** Room for a CSG chain at the limit, and for the material of its innermost shape. */
const DEEPEST_YAML = LIMITS.nesting + 16;

/** The one YAML document in a text, or `undefined` if it is empty. Throws if the syntax is at fault. */
export function parseYaml(text: string, report: Report): ParsedNode | undefined {
  // The composer's own search for repeated keys takes quadratic time, and knows nothing of their spellings.
  const composer = new Composer({ uniqueKeys: false, merge: false, schema: "core" });
  const contents: ParsedNode[] = [];
  for (const document of composer.compose(tokens(text, report), true, text.length)) {
    // One slip often trips the parser several times on its line.
    let endOfLine = -1;
    for (const error of [...document.errors].sort((a, b) => a.pos[0] - b.pos[0])) {
      if (error.pos[0] <= endOfLine) continue;
      report.error({ offset: error.pos[0] }, explain(error));
      endOfLine = text.includes("\n", error.pos[0]) ? text.indexOf("\n", error.pos[0]) : text.length;
    }
    const node = document.contents;
    if (node && !(isScalar(node) && node.value === null)) contents.push(node);
  }
  if (report.errors.length > 0) throw report.failure();
  if (contents.length > 1) {
    report.fatal({ offset: contents[1].range[0] }, 'a scene is one YAML document; remove the "---" above this line');
  }
  return contents[0];
}

/** Feeds the parser by hand, to stop it before deep nesting exhausts the stack. */
function* tokens(text: string, report: Report): Generator<CST.Token> {
  const parser = new Parser();
  for (const lexeme of new Lexer().lex(text)) {
    yield* parser.next(lexeme);
    if (parser.stack.length > DEEPEST_YAML)
      report.fatal(parser, `the nesting of maps and lists here is ${pastLimit("nesting")}`);
  }
  yield* parser.end();
}

function explain({ code, message }: YAMLError): string {
  switch (code) {
    case "BLOCK_AS_IMPLICIT_KEY":
    case "MULTILINE_IMPLICIT_KEY":
      return 'bad YAML: check that this line and the next are "key: value", with a space after the colon, and are indented like their neighbours';
    case "RESOURCE_EXHAUSTION":
      return `the nesting here is too deep to read; the limit is ${LIMITS.nesting} (LIMITS.nesting)`;
    default:
      return `bad YAML: ${message.slice(0, 160)}`;
  }
}
