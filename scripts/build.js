// Makes dist/. With --quick it leaves out the type declarations and CommonJS, and does not empty dist/ first.
import { execFileSync } from "node:child_process";
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { buildBrowser } from "./build-browser.js";
import { buildCommand } from "./build-command.js";
import { buildCommonJs } from "./build-commonjs.js";
import { buildEngine } from "./build-engine.js";
import { embedOpenClProgram } from "./build-opencl.js";
import { buildVendors } from "./build-vendor.js";
import { writeScript } from "./bundling.js";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const quick = process.argv.includes("--quick");

if (!quick) rmSync("dist", { recursive: true, force: true });

await Promise.all([buildEngine(), buildVendors()]);
embedOpenClProgram();

const sources = readdirSync("src", { recursive: true })
  .filter((file) => file.endsWith(".ts") && !file.endsWith(".d.ts") && !file.startsWith(join("engine", "kernel") + sep))
  .filter((file) => file !== join("cli", "launch.ts") && !file.startsWith(join("io", "vendor") + sep))
  .map((file) => join("src", file));
const modules = await build({
  entryPoints: sources,
  write: false,
  outdir: "dist",
  outbase: "src",
  format: "esm",
  target: "es2023",
});
for (const { path, text } of modules.outputFiles) writeScript(path, text);
// The package holds the kernel's module once, in dist/browser/, because that folder must work when it is copied alone.
writeScript("dist/browser/kernel.js", readFileSync("dist/engine/kernel.generated.js", "utf8"));
writeScript("dist/engine/kernel.generated.js", 'export * from "../browser/kernel.js";\n');
await Promise.all([buildCommand(), buildBrowser()]);
chmodSync("dist/cli/main.cjs", 0o755);

const { sceneSchema } = await import("./scene-schema.js");
writeFileSync("dist/scene.schema.json", `${JSON.stringify(sceneSchema())}\n`);

if (!quick) {
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  // `npm run typecheck` checks the types, so no install need wait for that.
  execFileSync(process.execPath, [tsc, "--emitDeclarationOnly", "--noCheck"], { stdio: "inherit" });
  await buildCommonJs();
}
