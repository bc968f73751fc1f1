import { readdirSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect } from "chai";
import { resizeCamera } from "../../src/index.js";
import { loadScene } from "../../src/io/index.js";
import { expectAgreement, needsDevice, PRECISIONS } from "../opencl/device.js";
import { describeTracingScenarios } from "../opencl/scenarios.js";

const SHARED = fileURLToPath(new URL("../../../shared", import.meta.url));

/** These lack a file or a definition; scenes.test.ts checks what is said of them. */
const UNRENDERABLE = ["christmas.yml", "earth.yml", "orrery.yml", "skybox.yml"];
const names = readdirSync(join(SHARED, "scenes")).filter(
  (name) => name.endsWith(".yml") && !UNRENDERABLE.includes(name),
);

for (const precision of PRECISIONS) {
  describe(`the author's scenes on OpenCL in ${precision}`, () => {
    needsDevice(precision);
    it("are found", () => expect(names.length).to.be.at.least(12));
    for (const name of names) {
      it(`${name} matches the SIMD kernel's picture`, async () => {
        const { camera, world } = await loadScene(join(SHARED, "scenes", name));
        await expectAgreement(resizeCamera(camera, { width: 400 }), world, precision);
      });
    }
  });
}

describeTracingScenarios("the book's scenarios", join(SHARED, "book"));
