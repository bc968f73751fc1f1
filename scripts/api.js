// npm run api [-- --update]: compares the built package's exports and commands with the report in api/.
// It also refuses an export without TSDoc, and one whose type mentions something that users cannot import.
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { ENTRIES } from "./entries.js";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const entries = ENTRIES.map(({ name, module }) => ({ name, file: resolve(`dist/${module}.d.ts`) }));
const program = ts.createProgram(
  entries.map(({ file }) => file),
  { module: ts.ModuleKind.NodeNext, skipLibCheck: true },
);
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true, newLine: ts.NewLineKind.LineFeed });

const original = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
const exportsOf = ({ file }) =>
  checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file))).map(original);
const exported = entries.flatMap(exportsOf);
const problems = new Set();

function checkMentions(node, owner) {
  const name = ts.isTypeReferenceNode(node)
    ? node.typeName
    : ts.isExpressionWithTypeArguments(node)
      ? node.expression
      : ts.isTypeQueryNode(node)
        ? node.exprName
        : undefined;
  const symbol = name && original(checker.getSymbolAtLocation(name));
  const isOurs = symbol?.declarations?.some((each) =>
    resolve(each.getSourceFile().fileName).startsWith(resolve("dist")),
  );
  if (isOurs && !(symbol.flags & ts.SymbolFlags.TypeParameter) && !exported.includes(symbol)) {
    problems.add(`${owner} mentions ${symbol.name}, which is not exported.`);
  }
  node.forEachChild((child) => checkMentions(child, owner));
}

function describe(symbol) {
  if (symbol.getDocumentationComment(checker).length === 0) problems.add(`${symbol.name} has no TSDoc.`);
  return symbol.declarations.map((node) => {
    checkMentions(node, symbol.name);
    const text = printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile());
    return ts.isVariableDeclaration(node) ? `const ${text};` : text.replace(/^export (declare )?/, "");
  });
}

const help = (...words) =>
  execFileSync(process.execPath, ["dist/cli/main.cjs", ...words, "--help"], { encoding: "utf8" });

/** The usage line and flags of each command under `words`, without the prose. */
function commandReports(...words) {
  const text = help(...words);
  const own = words.length > 0 ? [text.match(/^Usage: .*|^ {2}-\S+( \S+)*/gm).join("\n")] : [];
  const listed = text.split("Commands:")[1]?.split("\n\n")[0] ?? "";
  const names = [...listed.matchAll(/^ {2}([a-z]+)/gm)].map(([, name]) => name).filter((name) => name !== "help");
  return [...own, ...names.flatMap((name) => commandReports(...words, name))];
}

const reports = new Map([["api/command.txt", commandReports().join("\n\n")]]);
for (const entry of entries) {
  const symbols = exportsOf(entry).sort((a, b) => (a.name < b.name ? -1 : 1));
  reports.set(`api/${entry.name.replace("/", "-")}.txt`, symbols.flatMap(describe).join("\n"));
}

mkdirSync("api", { recursive: true });
for (const [file, text] of reports) {
  if (process.argv.includes("--update")) writeFileSync(file, `${text}\n`);
  if (existsSync(file) && readFileSync(file, "utf8").replaceAll("\r", "") === `${text}\n`) continue;
  spawnSync("diff", ["-u", file, "-"], { input: `${text}\n`, stdio: ["pipe", "inherit", "inherit"] });
  problems.add(`${file} differs from the build. If the change breaks no user's program, run: npm run api -- --update`);
}

console.log(
  problems.size > 0 ? [...problems].join("\n") : `The ${exported.length} exports and the commands match api/.`,
);
process.exitCode = problems.size > 0 ? 1 : 0;
