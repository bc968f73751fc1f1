// Makes dist/browser/, for pages with no bundler. Such a page cannot load the CommonJS that raylight/io depends on.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";

export async function buildBrowser() {
  const { metafile } = await build({
    entryPoints: {
      raylight: "src/index.ts",
      path: "src/path-tracing.ts",
      fast: "src/fast/index.ts",
      engine: "src/engine/index.ts",
      io: "src/io/index.ts",
    },
    outdir: "dist/browser",
    chunkNames: "chunks/[name]-[hash]",
    bundle: true,
    // What the entry points have in common is loaded once, so that `instanceof` works between them.
    splitting: true,
    format: "esm",
    target: "es2023",
    minify: true,
    metafile: true,
  });
  const folders = Object.keys(metafile.inputs).flatMap(
    (path) => path.match(/^.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0] ?? [],
  );
  const notices = [...new Set(folders)].sort().map((folder) => {
    const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each));
    return `These files include ${folder.split("node_modules/").at(-1)}:\n\n${readFileSync(join(folder, file), "utf8")}`;
  });
  writeFileSync("dist/browser/LICENSES.txt", [readFileSync("LICENSE", "utf8"), ...notices].join("\n\n"));
}
