import { fileURLToPath } from "node:url";
import { expect } from "chai";
import * as engine from "../../src/engine/index.js";
import * as fast from "../../src/fast/index.js";
import * as library from "../../src/index.js";
import * as io from "../../src/io/index.js";
import * as path from "../../src/path-tracing.js";
import { serve } from "./server.js";
import { trials } from "./site/trials.js";

export const inNode = trials({ ...library, ...path, ...engine, ...io, fast });

export const repositoryPath = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));

/** The plain page, laid out as docs/browser.md tells a user to. */
export function serveSite(headers) {
  return serve({ "/raylight/": repositoryPath("dist/browser"), "/": repositoryPath("test/browser/site") }, headers);
}

export async function inPage(page, ...call) {
  await page.waitForFunction(() => globalThis.runTrial);
  return page.evaluate((values) => globalThis.runTrial(...values), call);
}

/** Runs one of site/trials.js in the page and in Node, and expects the same of both. */
export async function expectAsInNode(page, name, ...values) {
  const outcome = await inPage(page, name, ...values);
  expect(outcome.result).to.deep.equal(await inNode[name](...values));
  expect(page.complaints).to.deep.equal([]);
  return outcome;
}
