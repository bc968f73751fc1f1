// Bundles dist/cli/main.js. Finding and compiling some 200 small modules would take longer than a small render does.
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { join, resolve } from "node:path";
import { build } from "esbuild";

/** The packages that every render loads. All others stay imports, to be loaded when a command needs them. */
const INLINED = ["commander", "valibot", "yaml"];

const folderOf = (name) =>
  createRequire(resolve("package.json"))
    .resolve.paths(name)
    .map((modules) => join(modules, name))
    .find((folder) => existsSync(folder));

const inlineSome = {
  name: "inline-some",
  setup({ onResolve }) {
    onResolve({ filter: /^[^./]/ }, ({ path, kind }) => {
      // Unlike the Node build of yaml, this one is ES modules, from which what is unused can be dropped.
      if (path === "yaml") return { path: join(folderOf("yaml"), "browser", "index.js"), sideEffects: false };
      if (kind === "entry-point" || INLINED.includes(path) || isBuiltin(path)) return undefined;
      return { external: true };
    });
  },
};

export async function buildCommand() {
  await build({
    entryPoints: ["./src/cli/main.ts"],
    outdir: "dist/cli",
    chunkNames: "chunks/[name]-[hash]",
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "es2023",
    plugins: [inlineSome],
    // Commander is CommonJS, and asks for Node's modules with `require`.
    banner: {
      js: 'import { createRequire as requireFrom } from "node:module";\nconst require = requireFrom(import.meta.url);',
    },
  });
  const notices = INLINED.map((name) => {
    const file = readdirSync(folderOf(name)).find((each) => each.startsWith("LICENSE"));
    return `The bundled command includes ${name}:\n\n${readFileSync(join(folderOf(name), file), "utf8")}`;
  });
  writeFileSync("dist/cli/LICENSES.txt", notices.join("\n\n"));
}
