// Programs that were written against a release must pass unchanged.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";

const FOLDER = "../shared/released";
const programs = readdirSync(FOLDER, { recursive: true }).filter((name) => name.endsWith(".mjs"));

describe("programs written for a release", () => {
  it("are there", () => expect(programs).to.not.have.length(0));

  for (const name of programs.sort()) {
    it(`${name} passes`, () => {
      const options = { input: readFileSync(join(FOLDER, name)), encoding: "utf8", timeout: 100_000 };
      const { status, stdout, stderr } = spawnSync(process.execPath, ["--input-type=module"], options);
      expect(status, stdout + stderr).to.equal(0);
    });
  }
});
