import { spawnSync } from "node:child_process";
import { copyFileSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { expect } from "chai";

describe("the command's cache of compiled code", () => {
  let folder;
  before(() => {
    folder = mkdtempSync(join(tmpdir(), "raylight-launch-"));
    for (const file of ["dist/cli/main.cjs", "dist/cli/bundle.js", "package.json"])
      copyFileSync(file, join(folder, file.split("/").at(-1)));
  });
  after(() => rmSync(folder, { recursive: true, force: true }));

  function render() {
    const words = ["main.cjs", "render", resolve("bench/reference.yml"), "--width", "12", "-o", "small.ppm"];
    const { status, stderr } = spawnSync(process.execPath, words, { cwd: folder, encoding: "utf8" });
    expect(status, stderr).to.equal(0);
    return readFileSync(join(folder, "small.ppm"), "utf8");
  }

  it("is made by the first render, changes no picture, and is replaced if it is not V8's", () => {
    const picture = render();
    const caches = readdirSync(folder).filter((name) => name.includes(".cache"));
    expect(caches).to.have.length(1);
    expect(render()).to.equal(picture);

    writeFileSync(join(folder, caches[0]), "from another version of Node".repeat(9));
    expect(render()).to.equal(picture);
    expect(readFileSync(join(folder, caches[0]), "latin1")).to.not.include("another version");
  });
});
