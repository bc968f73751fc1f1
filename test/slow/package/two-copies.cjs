// Where Node cannot require an ES module, this program holds two copies of Raylight.
/* eslint-disable @typescript-eslint/no-require-imports */
const assert = require("node:assert");

async function main() {
  const required = { ...require("raylight"), ...require("raylight/engine") };
  const imported = { ...(await import("raylight")), ...(await import("raylight/engine")) };
  for (const [one, other] of [
    [required, imported],
    [imported, required],
  ]) {
    for (const name of Object.keys(one).filter((each) => each.endsWith("Error"))) {
      for (const base of Object.keys(one).filter((each) => each.endsWith("Error"))) {
        const error = new one[name]([], 0);
        assert.strictEqual(error instanceof other[base], error instanceof one[base], `${name} instanceof ${base}`);
      }
    }
    const view = one.camera(5, 5, 0.5, one.translation(0, 0, -5));
    const expected = await one.renderImage(view, one.defaultWorld());
    assert.deepStrictEqual(await other.renderImage(view, one.defaultWorld()), expected);
    const compiled = one.compile(one.defaultWorld());
    assert.deepStrictEqual(await other.renderImage(view, compiled), expected);
    other.release(compiled);
    for (const copy of [one, other]) await assert.rejects(copy.renderImage(view, compiled), /has been released/);
  }
}

main();
