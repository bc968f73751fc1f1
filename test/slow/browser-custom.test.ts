import { spawnSync } from "node:child_process";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "chai";
import { useBrowser } from "../browser/browser.js";
import { ISOLATION, serve } from "../browser/server.js";
import { repositoryPath } from "../browser/trial.js";
import { temporaryFolders } from "../io/helpers.js";

const MAIN = `
import { camera, customPattern, customShape, material, point, pointLight, translation, WHITE, world } from "raylight";
import { importForThreads, renderImage } from "raylight/engine";

async function trial() {
  const { ball, waves } = await importForThreads(new URL("./shapes.js", import.meta.url));
  const { spilling, Spilt } = await importForThreads(new URL("./spilling.js", import.meta.url));
  const { grey } = await importForThreads(new URL("./needs-page.js", import.meta.url));
  const warnings = [];
  const threads = [];
  function draw(colorAt, count) {
    const look = material({ pattern: customPattern(colorAt) });
    const objects = [customShape(ball, { material: look, transform: translation(0, 0, -3) })];
    const options = { threads: count, onWarning: (text) => warnings.push(text), onStats: (stats) => threads.push(stats.threads) };
    return renderImage(camera(90, 60, 1), world({ objects, lights: [pointLight(point(2, 3, 1), WHITE)] }), options);
  }
  const isSpilt = await draw(spilling, 2).catch((error) => error instanceof Spilt);
  const refusal = await draw(grey, 2).catch((error) => error.message);
  const [alone, ...others] = [await draw(waves, 1), await draw(waves, 2), await draw((at) => waves(at), 2)];
  const areSame = others.every(({ pixels }) => pixels.every((value, i) => value === alone.pixels[i]));
  return { isSpilt, refusal, areSame, isLit: alone.pixels.some((value) => value > 0.5), threads, warnings };
}
globalThis.trial = trial;
`;

describe("custom shapes and patterns in a page that Vite built", () => {
  const open = useBrowser();
  const folderWith = temporaryFolders();

  it("run on its workers, with cross-origin isolation and without", async () => {
    const app = folderWith({
      "index.html": '<!doctype html><link rel="icon" href="data:,"><script type="module" src="/main.js"></script>',
      "main.js": MAIN,
      // Vite makes a data URL of a small file, and copies a larger one.
      "shapes.js": `${readFileSync(repositoryPath("test/engine/custom-module.js"), "utf8")}${"\n".repeat(5000)}`,
      "spilling.js": "export class Spilt extends Error {}\nexport function spilling() { throw new Spilt(); }",
      "needs-page.js": "document.title;\nexport const grey = () => ({ red: 0.5, green: 0.5, blue: 0.5 });",
    });
    for (const path of ["package.json", "dist"]) {
      cpSync(repositoryPath(path), join(app, "node_modules/raylight", path), { recursive: true });
    }
    const vite = repositoryPath("node_modules/vite/bin/vite.js");
    const { status, stderr } = spawnSync(process.execPath, [vite, "build"], { cwd: app, encoding: "utf8" });
    expect({ status, stderr }).to.eql({ status: 0, stderr: "" });

    for (const headers of [ISOLATION, {}]) {
      const server = await serve({ "/": join(app, "dist") }, headers);
      try {
        const page = await open(server.url);
        await page.waitForFunction(() => globalThis.trial);
        const { refusal, warnings, ...outcome } = await page.evaluate(() => globalThis.trial());
        expect(outcome).to.eql({ isSpilt: true, areSame: true, isLit: true, threads: [1, 2, 1] });
        expect(refusal).to.match(/could not import .*document is not defined/s);
        expect(warnings).to.have.length(1);
        await page.close();
      } finally {
        server.close();
      }
    }
  });
});
