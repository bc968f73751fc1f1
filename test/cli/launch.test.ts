import { chownSync, existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { extname, join, resolve } from "node:path";
import { expect } from "chai";
import { useFolder } from "./command.js";

describe("the command's cache of compiled code", () => {
  const { at, write, run } = useFolder();
  const command = (...words) => run(words, { env: { XDG_CACHE_HOME: at("cache") } });
  const cacheFiles = () => readdirSync(at("cache/raylight/code")).map((name) => join(at("cache/raylight/code"), name));

  async function render() {
    const { status, stderr } = await command("render", resolve("bench/reference.yml"), "--width", "12", "-o", "a.ppm");
    expect([status, stderr]).to.eql([0, ""]);
    return readFileSync(at("a.ppm"), "utf8");
  }

  it("is made in the user's folder, changes no picture, and is replaced when damaged", async () => {
    const picture = await render();
    const [file, ...others] = cacheFiles();
    expect([others, readdirSync("dist/cli").filter((name) => /\.(cache|gz)/.test(name))]).to.eql([[], []]);
    const { mtimeMs } = statSync(file);
    expect([await render(), statSync(file).mtimeMs]).to.eql([picture, mtimeMs]);

    const damaged = readFileSync(file).fill(0xab, 8192, 12288);
    writeFileSync(file, damaged);
    expect(await render()).to.equal(picture);
    expect(readFileSync(file).includes(damaged.subarray(8192, 12288))).to.equal(false);
  });

  it("is not made by a run that traces nothing with the kernel, and so has not compiled that code", async () => {
    const byLibrary = ["render", resolve("bench/reference.yml"), "--width", "2", "--backend", "reference"];
    const runs = [["render", "--help"], ["render", "lost.yml"], byLibrary, ["check", "--help"], ["check"]];
    const ended = await Promise.all(runs.map((words) => command(...words)));
    expect(ended.map(({ status }) => status)).to.eql([0, 1, 0, 0, 1]);
    expect(existsSync(at("cache/raylight/code"))).to.equal(false);
  });

  it("is cleared of what a killed run left", async () => {
    mkdirSync(at("cache/raylight/code"), { recursive: true });
    write("cache/raylight/code/0123-v20.0.0-x64.gz.7", "half");
    await render();
    expect(cacheFiles().map((file) => extname(file))).to.eql([".gz"]);
  });

  it("is done without where it cannot be written", async () => {
    write("cache", "a file, not a folder");
    await render();
  });

  it("stays out of another user's folder", async function () {
    if (process.geteuid?.() !== 0) this.skip();
    mkdirSync(at("cache"));
    chownSync(at("cache"), 1234, 1234);
    await render();
    expect(readdirSync(at("cache"))).to.eql([]);
  });
});
