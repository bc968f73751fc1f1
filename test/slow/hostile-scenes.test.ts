import { expect } from "chai";
import { LIMITS } from "../../src/index.js";
import { useFolder } from "../cli/command.js";
import { doubling, STAGE } from "../io/scene-helpers.js";

const MOST_MEGABYTES = 600;
const MOST_SECONDS = 60;

const GLASS = "{ reflective: 1, transparency: 1, refractive-index: 1.5 }";
const groupOfTwo = (n, m) => `- { define: s${n}, value: { add: group, children: [{ add: s${m} }, { add: s${m} }] } }`;
const CUBE = "- { define: s0, value: { add: cube } }";
const csgChain = (levels) => {
  const link = (n, m) =>
    `- { define: s${n}, value: { add: csg, operation: union, left: { add: s${m} }, ` +
    `right: { add: sphere, transform: [[translate, 0, 0, ${n / 100}]] } } }`;
  return `${doubling(levels, CUBE, link)}\n- add: s${levels}`;
};

const REFUSED = [
  ["a cyclic definition", "- { define: a, value: { add: group, children: [{ add: a }] } }\n- add: a", "nesting"],
  ["a cyclic alias", "- &a { add: group, children: [*a] }", "nesting"],
  ["definitions that double", `${doubling(200, CUBE, groupOfTwo)}\n- add: s200`, "placements"],
  ["empty groups that double", doubling(200, CUBE.replace("cube", "group"), groupOfTwo), "placements"],
  [
    "transforms that double",
    doubling(200, "- { define: t0, value: [] }", (n, m) => `- { define: t${n}, value: [t${m}, t${m}, [rotate-x, 1]] }`),
    "transformSteps",
  ],
  ["aliases that double", doubling(200, "- &a0 [x]", (n, m) => `- &a${n} [*a${m}, *a${m}]`), "aliasedValues"],
  [
    "merges that double",
    doubling(200, "- &a0 { x: 1 }", (n, m) => `- &a${n} { <<: [*a${m}, *a${m}] }`),
    "aliasedValues",
  ],
  [
    "a camera of 10⁹ × 10⁹ pixels",
    "- { add: camera, width: 1000000000, height: 1000000000, field-of-view: 1, from: [0, 0, -5], to: [0, 0, 0] }",
    "pictureSide",
  ],
  ["a CSG chain of 5,000", csgChain(5000), "nesting"],
  ["a million open brackets", "[".repeat(1e6), "nesting"],
  ["a million nested items", "- ".repeat(1e6), "nesting"],
  ["a million nested keys", "? ".repeat(1e6), "nesting"],
  ["a list of eight million values", `- [${"0,".repeat(7.9e6)}]`, "unlistedTokens"],
  ["a file of 17 MB", "# comment\n".repeat(1.7e6), "sceneBytes"],
];

const RENDERED = [
  [
    "glass in glass between mirrors, at the greatest depth",
    [1, 0.8, 0.6, 0.4, 9]
      .map((r) => `- { add: sphere, material: ${GLASS}, transform: [[scale, ${r}, ${r}, ${r}]] }`)
      .join("\n"),
    ["--depth", String(LIMITS.depth)],
  ],
  ["a CSG chain at the limit of nesting", csgChain(LIMITS.nesting), []],
  ["a map of 100,000 unknown keys", `- add: cube${Array.from({ length: 1e5 }, (_, i) => `\n  k${i}: 1`).join("")}`, []],
];

describe("hostile scenes, under a cap on memory and time", () => {
  const { at, write, run } = useFolder();

  /** The heap is capped by Node. Typed arrays and WebAssembly lie outside it, so the peak is checked as well. */
  async function renderCapped(text, flags = []) {
    write("s.yml", text + STAGE);
    write("peak.cjs", 'process.on("exit", () => console.log("peak", process.resourceUsage().maxRSS));');
    const nodeOptions = [`--max-old-space-size=${MOST_MEGABYTES}`, "--require", at("peak.cjs")];
    const result = await run(["render", "s.yml", ...flags], { nodeOptions, timeout: 1000 * MOST_SECONDS });
    expect(Number(/peak (\d+)/.exec(result.stdout)?.[1]) / 1024, result.stderr).to.be.below(MOST_MEGABYTES);
    return result;
  }

  for (const [name, text, limit] of REFUSED) {
    it(`refuses ${name}`, async () => {
      const { status, stderr } = await renderCapped(text);
      expect(status).to.equal(1);
      expect(stderr)
        .to.contain(`LIMITS.${limit}`)
        .and.not.to.match(/^\s+at /m);
    });
  }

  for (const [name, text, flags] of RENDERED) {
    for (const backend of ["simd", "reference"]) {
      it(`renders ${name} on the ${backend} back end`, async () => {
        const { status, stdout, stderr } = await renderCapped(text, [...flags, "--backend", backend]);
        expect(status, stderr).to.equal(0);
        expect(stdout).to.contain("Wrote ");
      });
    }
  }
});
