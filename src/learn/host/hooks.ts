// Module hooks that let Node load a learner's files as they are: TypeScript, loose import paths, either module system.
import { readFileSync, statSync } from "node:fs";
import type { LoadHook, ResolveHook } from "node:module";
import { fileURLToPath } from "node:url";

const isLearners = (url = ""): boolean => url.startsWith("file:") && !url.includes("/node_modules/");

export const resolve: ResolveHook = (specifier, context, next) => {
  if (!/^\.\.?(\/|$)/.test(specifier) || !isLearners(context.parentURL)) return next(specifier, context);
  const source = specifier.replace(/\.([cm]?)js$/, ".$1ts");
  // Beside a TypeScript file, a .js file of the same name is an old build.
  const exact = /\.[cm]?ts$/.test(context.parentURL ?? "") ? [source, specifier] : [specifier, source];
  const completed = [".ts", ".js", ".mts", ".mjs", "/index.ts", "/index.js"].map((ending) => specifier + ending);
  const isFile = (each: string): boolean =>
    statSync(new URL(each, context.parentURL), { throwIfNoEntry: false })?.isFile() ?? false;
  return next([...exact, ...completed].find(isFile) ?? specifier, context);
};

export const load: LoadHook = async (url, context, next) => {
  const extension = isLearners(url) ? /\.(js|[cm]?ts)$/.exec(new URL(url).pathname)?.[1] : undefined;
  if (!extension) return next(url, context);
  const text = readFileSync(new URL(url), "utf8");
  const source = extension === "js" ? text : await withoutTypes(text, fileURLToPath(url));
  const isModule = /^\s*(import\s*[\w{*"']|export[\s{*])/m.test(source) || !/\bexports\b|\brequire\(/.test(source);
  if (isModule) return { format: "module", source, shortCircuit: true };
  // Node's own loader is the more complete, but it goes by package.json and not by what the file says.
  return extension === "js" && context.format !== "module"
    ? next(url, context)
    : { format: "commonjs", source, shortCircuit: true };
};

/** Sucrase keeps every line where it was, so errors need no source map. */
async function withoutTypes(text: string, file: string): Promise<string> {
  const { transform } = await import("sucrase");
  let code: string;
  try {
    code = transform(text, { transforms: ["typescript"] }).code;
  } catch (error) {
    const { message, loc } = error as Error & { loc?: { line: number } };
    const place = loc ? `${file}:${loc.line}\n${text.split("\n")[loc.line - 1]}` : file;
    throw `${place}\n\nSyntaxError: ${message.replace(/ \(\d+:\d+\)$/, "")}`;
  }
  // `export { Tuple } from "./tuple"` does not say that Tuple is only a type, so types get a stand-in to export.
  const types = new Set(Array.from(text.matchAll(/^export (?:interface|type) (\w+)/gm), ([, name]) => name));
  const onlyTypes = [...types].filter(
    (name) => !new RegExp(`\\b(const|let|var|function|class|as)\\s+${name}\\b`).test(code),
  );
  if (onlyTypes.length === 0) return code;
  return `${code}\nlet __type; export { ${onlyTypes.map((name) => `__type as ${name}`).join(", ")} };`;
}
