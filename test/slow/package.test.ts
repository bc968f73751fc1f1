// The package as users get it: packed or installed from git, and used from an empty folder.
import { execFileSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "chai";
import { buildSync } from "esbuild";
import { pixelAt } from "../../src/index.js";
import { loadImage } from "../../src/io/index.js";

const PROGRAM = /```js\n(.*?)```/s.exec(readFileSync("README.md", "utf8"))[1];
const ENTRIES = ["raylight", "raylight/path", "raylight/fast", "raylight/engine", "raylight/io", "raylight/steps"];
const tool = (name) => resolve("node_modules/.bin", name);

// The settings of the `npm test` that started this must not reach the npm of a pretended user.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([key]) => !/^npm_(package|lifecycle|config_local)/.test(key)),
);

function run(cwd, command, ...args) {
  try {
    return execFileSync(command, args, { cwd, env, encoding: "utf8", stdio: "pipe" });
  } catch (error) {
    throw new Error(`${command} ${args.join(" ")} failed:\n${error.stdout}${error.stderr}`, { cause: error });
  }
}

describe("the package", function () {
  this.timeout(600_000);
  let scratch, tarball, repository;

  before(() => {
    scratch = mkdtempSync(join(tmpdir(), "raylight-package-"));
    // A copy, because packing rebuilds dist/ while other tests are using it.
    repository = join(scratch, "repository");
    const files = run(".", "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0");
    for (const file of files.filter(existsSync)) cpSync(file, join(repository, file));
    run(repository, "git", "init", "--quiet");
    run(repository, "git", "add", "--all");
    run(repository, "git", "-c", "user.name=test", "-c", "user.email=test@example.com", "commit", "-qm", "Copy");
    symlinkSync(resolve("node_modules"), join(repository, "node_modules"));
    tarball = join(repository, run(repository, "npm", "pack", "--silent").trim().split("\n").at(-1));
  });
  after(() => rmSync(scratch, { recursive: true, force: true }));

  it("packs to under 1 MB", () => expect(statSync(tarball).size).to.be.below(1_000_000));

  it("is clean by publint and by attw", () => {
    run(scratch, tool("publint"), "run", tarball, "--strict");
    run(scratch, tool("attw"), tarball, "--profile", "esm-only", "--no-definitely-typed");
  });

  for (const source of ["tarball", "git URL"]) {
    describe(`installed from a ${source}`, () => {
      let project;
      before(() => {
        mkdirSync((project = join(scratch, source)));
        writeFileSync(join(project, "package.json"), '{ "type": "module" }');
        const from = source === "tarball" ? tarball : `git+${pathToFileURL(repository)}`;
        run(project, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", from);
      });

      it("runs the README's program", async () => {
        writeFileSync(join(project, "ball.js"), PROGRAM);
        run(project, process.execPath, "ball.js");
        const { red, green } = pixelAt(await loadImage(join(project, "ball.png")), 400, 280);
        expect(red).to.be.above(2 * green);
      });

      it("renders with npx", async () => {
        run(project, "npx", "--no-install", "raylight", "render", resolve("examples/scenes/dice.yml"), "--width", "60");
        expect(new Set((await loadImage(join(project, "dice.png"))).pixels).size).to.be.above(50);
      });

      for (const [module, resolution] of [
        ["NodeNext", "NodeNext"],
        ["ESNext", "Bundler"],
      ]) {
        it(`has types under ${resolution}`, () => {
          const imports = ENTRIES.map((entry, i) => `export * as entry${i} from "${entry}";\n`).join("");
          writeFileSync(
            join(project, "typed.ts"),
            `${imports}${PROGRAM}// @ts-expect-error: a point has three numbers\npoint(1, 2);\n`,
          );
          const options = ["--module", module, "--moduleResolution", resolution, "--target", "ES2022"];
          run(project, tool("tsc"), "typed.ts", "--noEmit", "--strict", ...options);
        });
      }

      if (source !== "tarball") return;
      for (const [contents, limit] of [
        ['import { point, add } from "raylight"; console.log(add(point(1, 2, 3), point(4, 5, 6)));', 1000],
        ['export * from "raylight";', 40_000],
      ]) {
        it(`bundles \`${contents.split(";")[0]}\` to under ${limit} bytes`, () => {
          const { outputFiles } = buildSync({
            stdin: { contents, resolveDir: project },
            bundle: true,
            minify: true,
            format: "esm",
            platform: "neutral",
            write: false,
          });
          expect(outputFiles[0].contents.length).to.be.within(100, limit);
        });
      }
    });
  }
});
