// Bundles the command as one script for `render` and one for `check`, and their launcher as dist/cli/main.cjs.
// Node's loader of ES modules would take longer than a small render does.
import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { join, relative, resolve, sep } from "node:path";
import { build } from "esbuild";
import { licencesOf, vendorsAt, writeScript } from "./bundling.js";

/**
 * Each bundle holds the packages that its command always loads; all others stay imports. What the command does not need
 * is left out, to be imported from the rest of dist/.
 */
const BUNDLES = {
  render: {
    file: "bundle.js",
    packages: /^(commander|valibot)$/,
    vendors: ["yaml", "windows-1252", "color-name"],
    leftOut:
      /^\..*\/(init|adapt|check|explain|diagnose|diff|convert|learner-tracer|devices|farm-(?:tracer|worker|status)|opencl\/backend)\.js$/,
  },
  check: {
    file: "check-bundle.js",
    packages: /^(commander|valibot|@cucumber\/.*|class-transformer|reflect-metadata)$/,
    vendors: ["windows-1252"],
    leftOut: /^\.\/(batch|inspect|init|adapt|explain|diagnose|diff|convert|devices|farm-\w+)\.js$/,
  },
};

const inlineSome = (command) => ({
  name: "inline-some",
  setup({ onResolve }) {
    const { packages, leftOut } = BUNDLES[command];
    onResolve({ filter: leftOut }, ({ path, kind, resolveDir }) => {
      if (kind !== "dynamic-import" || path === `./${command}.js`) return undefined;
      return { path: `../${relative("src", join(resolveDir, path)).replaceAll(sep, "/")}`, external: true };
    });
    onResolve({ filter: /^[^./]/ }, ({ path, kind }) => {
      if (kind === "entry-point" || packages.test(path) || isBuiltin(path)) return undefined;
      return { external: true };
    });
  },
});

/** Shims that spare the start a millisecond or more each. */
const SHIMS = {
  // As a string, the kernel would be read twice, in the source and in the cached code, and then decoded.
  "./kernel-bytes.js": `import { readFileSync } from "node:fs";
    export const kernelBytes = () => readFileSync(new URL("kernel.wasm", import.meta.url));`,
  // It builds its tables as it loads, and nearly every file is UTF-8.
  "./vendor/windows-1252.js": `export const windows1252toString = (bytes) =>
    require("./dist/io/vendor/windows-1252.js").windows1252toString(bytes);`,
  // Commander needs it only for commands that are programs of their own.
  "node:child_process": `exports.spawn = (...given) => require("child_process").spawn(...given);`,
};

const shims = {
  name: "shims",
  setup({ onResolve, onLoad }) {
    onResolve(
      { filter: /kernel-bytes\.js$|^\.\/vendor\/windows-1252\.js$|^node:child_process$/ },
      ({ path, importer }) =>
        isBuiltin(path) && !importer.includes("commander") ? undefined : { path, namespace: "shim" },
    );
    onLoad({ filter: /./, namespace: "shim" }, ({ path }) => ({ contents: SHIMS[path], resolveDir: resolve() }));
  },
};

const vendors = (command) =>
  vendorsAt((name) =>
    BUNDLES[command].vendors.includes(name)
      ? { path: resolve(`dist/io/vendor/${name}.js`) }
      : { path: `../io/vendor/${name}.cjs`, external: true, sideEffects: false },
  );

/** Writes one command's bundle, and gives its hash and the licences of what is in it. */
async function buildBundle(command) {
  const { outputFiles, metafile } = await build({
    entryPoints: ["./src/cli/main.ts"],
    write: false,
    metafile: true,
    bundle: true,
    format: "cjs",
    platform: "node",
    target: "es2023",
    minifyWhitespace: true,
    minifySyntax: true,
    lineLimit: 200,
    legalComments: "none",
    plugins: [shims, vendors(command), inlineSome(command)],
    define: { "import.meta.url": "moduleUrl", "performance.now": "millisecondsUp" },
  });
  const script = `(function (require, launcher, importModule) {
"use strict";
const moduleUrl = require("node:url").pathToFileURL(launcher);
// The first use of performance loads nine of Node's modules.
const millisecondsUp = () => 1000 * process.uptime();
${outputFiles[0].text.replaceAll(/\bimport\(/g, "importModule(")}})`;
  writeScript(`dist/cli/${BUNDLES[command].file}`, script);
  const notices = BUNDLES[command].vendors.map((name) => readFileSync(`dist/io/vendor/${name}.LICENSES.txt`, "utf8"));
  const hash = createHash("sha1").update(script).digest("hex").slice(0, 16);
  return { hash, licences: [...licencesOf(metafile), ...notices] };
}

export async function buildCommand() {
  const [render, check] = await Promise.all([buildBundle("render"), buildBundle("check")]);
  const { kernelBytes } = await import("../dist/engine/kernel-bytes.js");
  writeFileSync("dist/cli/kernel.wasm", kernelBytes());
  await build({
    entryPoints: ["./src/cli/launch.ts"],
    outfile: "dist/cli/main.cjs",
    bundle: true,
    format: "cjs",
    platform: "node",
    define: { BUNDLE_HASHES: JSON.stringify({ render: render.hash, check: check.hash }) },
  });
  // The process that holds a learner's tracer starts with every check.
  await build({
    entryPoints: ["./src/learn/host/main.ts"],
    outfile: "dist/learn/host/main.cjs",
    bundle: true,
    format: "cjs",
    platform: "node",
    packages: "external",
    banner: { js: '"use strict";\nconst moduleUrl = require("node:url").pathToFileURL(__filename);' },
    define: { "import.meta.url": "moduleUrl" },
  });
  writeFileSync("dist/cli/LICENSES.txt", [...new Set([...render.licences, ...check.licences])].join("\n\n"));
}
