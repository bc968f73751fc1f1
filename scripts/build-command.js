// Bundles dist/cli/main.cjs as one CommonJS file. Node's loader of ES modules would take longer than a small render does.
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { join, relative, resolve, sep } from "node:path";
import { build } from "esbuild";

/** The packages that every render loads. All others stay imports, to be loaded when a command needs them. */
const INLINED = ["commander", "valibot", "yaml"];

/** What a plain render does not need stays out, to be imported from the rest of dist/. */
const SELDOM_USED = /^\..*\/(init|check|explain|diff|convert|reader|devices|opencl\/backend)\.js$/;

const folderOf = (name) =>
  createRequire(resolve("package.json"))
    .resolve.paths(name)
    .map((modules) => join(modules, name))
    .find((folder) => existsSync(folder));

const inlineSome = {
  name: "inline-some",
  setup({ onResolve }) {
    onResolve({ filter: SELDOM_USED }, ({ path, kind, resolveDir }) => {
      if (kind !== "dynamic-import") return undefined;
      return { path: `../${relative("src", join(resolveDir, path)).replaceAll(sep, "/")}`, external: true };
    });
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
    outfile: "dist/cli/main.cjs",
    bundle: true,
    format: "cjs",
    platform: "node",
    target: "es2023",
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 200,
    legalComments: "none",
    plugins: [inlineSome],
    define: { "import.meta.url": "moduleUrl" },
    banner: { js: '"use strict";const moduleUrl = require("node:url").pathToFileURL(__filename);' },
  });
  const notices = INLINED.map((name) => {
    const file = readdirSync(folderOf(name)).find((each) => each.startsWith("LICENSE"));
    return `The bundled command includes ${name}:\n\n${readFileSync(join(folderOf(name), file), "utf8")}`;
  });
  writeFileSync("dist/cli/LICENSES.txt", notices.join("\n\n"));
}
