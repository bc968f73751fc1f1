import { existsSync, readdirSync, statSync } from "node:fs";
import { dirname, join } from "node:path";

export const SCRIPT = /\.([cm]?[jt]s|[jt]sx)$/;

// starters/serve.py leaves out the same.
const NOT_TRACER =
  /^(\..*|node_modules|__\w+__|v?env|dist|build|out|coverage|public|docs?|scripts|(tests?|specs?|features|demos?|examples?|scenes|bench\w*|exercises?)|(chapter|putting).*|adapter\.\w+|.*\.(d|test|spec|config|stories|min)\.\w+|test_.*\.py|.*_test\.py)$/i;

/** The source files of a folder at any depth, less its tests, demonstrations and build products. */
export function sourceFiles(folder: string): string[] {
  const entries = readdirSync(folder, { withFileTypes: true }).filter(({ name }) => !NOT_TRACER.test(name));
  const paths = entries.map((entry) => ({ entry, path: join(folder, entry.name) }));
  return [
    ...paths
      .flatMap(({ entry, path }) => (!entry.isDirectory() && (SCRIPT.test(path) || path.endsWith(".py")) ? [path] : []))
      .sort(),
    ...paths.flatMap(({ entry, path }) => (entry.isDirectory() ? sourceFiles(path) : [])),
  ];
}

/** What a file or folder is written in, if it is something that `--impl` can load. */
export function languageOf(path: string): "javascript" | "python" | undefined {
  const files = statSync(path).isDirectory() ? sourceFiles(path) : [path];
  const [scripts, python] = [SCRIPT, /\.py$/].map((ending) => files.filter((file) => ending.test(file)).length);
  return python > scripts ? "python" : scripts > 0 ? "javascript" : undefined;
}

/** The Python that has the learner's packages: the active environment's, or that of one in their project. */
export function pythonFor(path: string): string {
  const [program, inside] = process.platform === "win32" ? ["python", "Scripts/python.exe"] : ["python3", "bin/python"];
  if (process.env.VIRTUAL_ENV || process.env.CONDA_PREFIX || dirname(path) === path) return program;
  const own = [".venv", "venv"].map((name) => join(path, name, inside)).find((each) => existsSync(each));
  const isTop = [".git", "pyproject.toml", "raylight.json"].some((name) => existsSync(join(path, name)));
  return own ?? (isTop || path === process.cwd() ? program : pythonFor(dirname(path)));
}
