import { spawn, spawnSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { expect } from "chai";
import { useBrowser } from "../browser/browser.js";
import { ISOLATION, serve } from "../browser/server.js";
import { expectAsInNode, repositoryPath } from "../browser/trial.js";
import { pngOf, temporaryFolders } from "../io/helpers.js";

const VITE = repositoryPath("node_modules/vite/bin/vite.js");
const PAGE = '<!doctype html><link rel="icon" href="data:,"><script type="module" src="/main.js"></script>';
const COMPLAINT = /warn|error|externalized|node:|could not|cannot|ineffective|reloading/i;

describe("a Vite app with no configuration", () => {
  const open = useBrowser();
  const folderWith = temporaryFolders();
  let app;

  // The package is copied, not linked: Vite pre-bundles only what really lies in node_modules.
  before(() => {
    app = folderWith({ "package.json": '{ "type": "module" }' });
    cpSync(repositoryPath("test/browser/site"), app, { recursive: true });
    writeFileSync(join(app, "index.html"), PAGE);
    for (const path of ["package.json", "dist"]) {
      cpSync(repositoryPath(path), join(app, "node_modules/raylight", path), { recursive: true });
    }
    for (const name of Object.keys(JSON.parse(readFileSync(repositoryPath("package.json"), "utf8")).dependencies)) {
      mkdirSync(join(app, "node_modules", name, ".."), { recursive: true });
      symlinkSync(repositoryPath(`node_modules/${name}`), join(app, "node_modules", name), "junction");
    }
  });

  async function expectAllToWork(url, isolated) {
    const page = await open(url);
    const { sharedJobs, sceneCopies } = await expectAsInNode(page, "render", { samples: 4, threads: 2 });
    expect({ sharedJobs, sceneCopies }).to.deep.equal({ sharedJobs: isolated ? 6 : 0, sceneCopies: isolated ? 0 : 2 });
    await expectAsInNode(page, "layers");
    await expectAsInNode(page, "decode", [...readFileSync(repositoryPath("test/io/fixtures/rgb.jpg"))]);
    await expectAsInNode(page, "texturedModel", [
      ...pngOf({ width: 4, height: 4, depth: 8, colorType: 0 }, (x) => [60 * x]),
    ]);
    await page.close();
  }

  it("works in dev", async () => {
    const vite = spawn(process.execPath, [VITE, "--host", "127.0.0.1", "--port", "0"], { cwd: app });
    const ended = new Promise((resolve) => vite.on("close", resolve));
    let log = "";
    try {
      const url = await new Promise((resolve, reject) => {
        const listen = (text) => {
          const address = /http:\/\/127\.0\.0\.1:\d+\//.exec(stripVTControlCharacters((log += text)));
          if (address) resolve(address[0]);
        };
        for (const stream of [vite.stdout, vite.stderr]) stream.on("data", listen);
        ended.then(() => reject(new Error(log)));
      });
      await expectAllToWork(url, false);
    } finally {
      vite.kill();
      await ended;
    }
    expect(readdirSync(join(app, "node_modules/.vite/deps"))).to.include("raylight_engine.js");
    expect(log).not.to.match(COMPLAINT);
  });

  it("works when built, with and without the isolation headers", async () => {
    const { status, stdout, stderr } = spawnSync(process.execPath, [VITE, "build"], { cwd: app, encoding: "utf8" });
    expect({ status, stderr }).to.deep.equal({ status: 0, stderr: "" });
    expect(stdout.replace(/^.*assets\/.*$/gm, "")).not.to.match(COMPLAINT);
    for (const isolated of [true, false]) {
      const server = await serve({ "/": join(app, "dist") }, isolated ? ISOLATION : {});
      await expectAllToWork(server.url, isolated).finally(server.close);
    }
  });
});
