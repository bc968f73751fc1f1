import { readFileSync } from "node:fs";
import { expect } from "chai";
import { useBrowser } from "../browser/browser.js";
import { ISOLATION, serve } from "../browser/server.js";
import { expectAsInNode, inNode, inPage, repositoryPath, serveSite } from "../browser/trial.js";
import { temporaryFolders } from "../io/helpers.js";

describe("the engine in a browser, at length", () => {
  const open = useBrowser();
  const folderWith = temporaryFolders();

  for (const isolated of [true, false]) {
    describe(isolated ? "with cross-origin isolation" : "without cross-origin isolation", () => {
      let server, page;
      before(async () => {
        server = await serveSite(isolated ? ISOLATION : {});
        page = await open(server.url);
      });
      after(async () => {
        server?.close();
        await page?.close();
      });

      // Linear, because the last digit of sRGB's power differs between versions of V8.
      it("shares the paths of one picture among three workers", async () => {
        // A worker that is still starting may get no tile.
        await inPage(page, "render", { samples: 32, threads: 3 });
        const { pixelsByWorker } = await expectAsInNode(page, "render", {
          integrator: "path",
          encoding: "linear",
          samples: 64,
          threads: 3,
        });
        expect(pixelsByWorker.filter((count) => count > 0)).to.have.length(3);
      });

      it("draws 320,000 triangles four times, copying them anew only for paths", async () => {
        const { sceneCopies } = await expectAsInNode(page, "views", 400);
        expect(sceneCopies).to.equal(isolated ? 0 : 4);
      });

      it("does not run out of address space over many worlds", () => expectAsInNode(page, "manyWorlds", 200));
    });
  }

  it("runs the page of docs/browser.md, under the security policy that it gives", async () => {
    const guide = readFileSync(repositoryPath("docs/browser.md"), "utf8");
    const block = (language) => guide.split(`\`\`\`${language}\n`)[1].split("```")[0];
    const site = folderWith({ "index.html": block("html"), "main.js": block("js") });
    const policy = "script-src 'self' 'unsafe-inline' 'wasm-unsafe-eval'; worker-src blob:";
    const mounts = { "/raylight/": repositoryPath("dist/browser"), "/": site };
    const server = await serve(mounts, { "Content-Security-Policy": policy });
    try {
      const page = await open(server.url);
      await page.locator("canvas").waitFor();
      await page.evaluate(() => import("./main.js").then(() => {}));
      const [red, green] = await page.evaluate(() => [
        ...document.querySelector("canvas").getContext("2d").getImageData(200, 150, 1, 1).data,
      ]);
      // The light meets the middle of the ball at a cosine of 9/√281, so red is 0.1 + 0.9 × 0.537.
      expect(red).to.be.closeTo(149, 2);
      expect(green).to.be.closeTo(30, 1);
    } finally {
      server.close();
    }
  });

  describe("under a strict security policy", () => {
    const SCRIPTS = "script-src 'self' 'unsafe-inline' 'wasm-unsafe-eval'";
    const workerUrl = "/raylight/worker.js";
    async function withPolicy(policy, use, headers = {}) {
      const server = await serveSite({ "Content-Security-Policy": policy, ...headers });
      const page = await open(server.url);
      try {
        await use(page, (options) =>
          inPage(page, "render", options).then(
            () => "it rendered",
            ({ message }) => message,
          ),
        );
      } finally {
        server.close();
        await page.close();
      }
    }

    it("needs no worker for one thread, and names the cures for more", () =>
      withPolicy("worker-src 'none'", async (page, failure) => {
        expect((await expectAsInNode(page, "render", { threads: 1, samples: 2 })).pixelsByWorker).to.eql([]);
        expect(await failure({}))
          .to.include("worker-src blob:")
          .and.include("workerUrl")
          .and.include("threads: 1");
        expect(await failure({ workerUrl })).to.include(`could not start from ${workerUrl}`);
      }));

    for (const headers of [{}, ISOLATION]) {
      it(`starts workers from the caller's address${headers === ISOLATION ? ", when isolated" : ""}`, () =>
        withPolicy(
          `${SCRIPTS}; worker-src 'self'`,
          async (page, failure) => {
            expect((await expectAsInNode(page, "render", { threads: 2, workerUrl })).pixelsByWorker).to.have.length(2);
            const stale = readFileSync(repositoryPath("dist/browser/worker.js"), "utf8").replace(/[\da-f]{40}/, "0");
            await page.route("**/stale.js", (route) =>
              route.fulfill({ body: stale, contentType: "text/javascript", headers }),
            );
            expect(await failure({ workerUrl: "/stale.js" })).to.include("not the worker of this release");
          },
          headers,
        ));
    }

    it("takes a trusted address where Trusted Types are required, and says so otherwise", () =>
      withPolicy("require-trusted-types-for 'script'", async (page, failure) => {
        expect(await failure({}))
          .to.include("requires Trusted Types")
          .and.include("createScriptURL");
        const { result } = await page.evaluate((url) => {
          const policy = globalThis.trustedTypes.createPolicy("test", { createScriptURL: (text) => text });
          return globalThis.runTrial("render", { workerUrl: policy.createScriptURL(url) });
        }, workerUrl);
        expect(result).to.eql(await inNode.render({}));
      }));

    it("names the source that WebAssembly needs", () =>
      withPolicy("script-src 'self' 'unsafe-inline'", async (_, failure) => {
        expect(await failure({ threads: 1 })).to.include("Add 'wasm-unsafe-eval' to script-src");
        expect(await failure({ backend: "reference" })).to.equal("it rendered");
      }));
  });
});
