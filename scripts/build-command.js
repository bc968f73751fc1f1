// Bundles the command as one script, and its launcher as dist/cli/main.cjs.
// Node's loader of ES modules would take longer than a small render does.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { join, relative, resolve, sep } from "node:path";
import { build } from "esbuild";

/** The packages that every render loads. All others stay imports, to be loaded when a command needs them. */
const INLINED = ["commander", "valibot", "yaml"];

/** What a plain render does not need stays out, to be imported from the rest of dist/. */
const SELDOM_USED = /^\..*\/(init|check|explain|diff|convert|learner-tracer|devices|opencl\/backend)\.js$/;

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
  const { outputFiles } = await build({
    entryPoints: ["./src/cli/main.ts"],
    write: false,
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
  });
  const script = `(function (require, launcher, importModule) {
"use strict";
const moduleUrl = require("node:url").pathToFileURL(launcher);
${outputFiles[0].text.replaceAll(/\bimport\(/g, "importModule(")}})`;
  // The launcher reads it as Latin-1, which is quicker. esbuild escapes all else, except in the source of regular expressions.
  writeFileSync(
    "dist/cli/bundle.js",
    script.replace(/[^\0-\x7f]/g, (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, "0")}`),
  );
  await build({
    entryPoints: ["./src/cli/launch.ts"],
    outfile: "dist/cli/main.cjs",
    format: "cjs",
    platform: "node",
    define: { BUNDLE_HASH: JSON.stringify(createHash("sha1").update(script).digest("hex").slice(0, 16)) },
  });
  const notices = INLINED.map((name) => {
    const file = readdirSync(folderOf(name)).find((each) => each.startsWith("LICENSE"));
    return `The bundled command includes ${name}:\n\n${readFileSync(join(folderOf(name), file), "utf8")}`;
  });
  writeFileSync("dist/cli/LICENSES.txt", notices.join("\n\n"));
}
