// Other people's right pictures of the author's scenes.
import { resolve } from "node:path";
import { expect } from "chai";
import { useFolder } from "../cli/command.js";

describe("raylight diagnose, on other people's pictures", () => {
  const { run } = useFolder();

  for (const name of ["cover", "table", "reflect-refract", "checkered-sphere", "shadow-glamour-shot"]) {
    it(`accepts ${name}`, async () => {
      const files = [`scenes/${name}.yml`, `renders/${name}.png`].map((file) => resolve("../shared", file));
      const { status, stdout, stderr } = await run(["diagnose", ...files]);
      expect(status, stdout + stderr).to.equal(0);
    });
  }
});
