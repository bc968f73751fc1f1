import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect } from "chai";
import { ROOT } from "../../bench/harness/paths.js";
import { loadResults } from "../../bench/harness/results.js";
import { SUITES } from "../../bench/suites/index.js";

function run(script, words, env = process.env) {
  const command = ["--import", "./scripts/register.js", script, ...words];
  return spawnSync(process.execPath, command, { cwd: ROOT, encoding: "utf8", env });
}

// These look at what is measured and checked, and never at how long anything took.
describe("the benchmark and the profiler", function () {
  this.timeout(600_000);
  let folder;
  before(() => (folder = mkdtempSync(join(tmpdir(), "raylight-bench-"))));
  after(() => rmSync(folder, { recursive: true }));

  function smoke(suites, env) {
    const file = join(folder, "results.json");
    const flags = ["--smoke", "--runs", "1", "--shared", folder, "--save", file];
    const { status, stderr } = run("bench/main.ts", [...suites, ...flags], env);
    expect(status, stderr).to.equal(0);
    return Object.fromEntries(loadResults(file).suites.map((suite) => [suite.name, suite]));
  }

  it("runs and checks every suite without other people's files", () => {
    const suites = smoke([]);
    expect(Object.keys(suites)).to.deep.equal(Object.keys(SUITES));
    const { gltf, bare, ...measured } = suites;
    expect(gltf.missing.join()).to.include("Suzanne");
    expect(bare.missing.join()).to.include("WaterBottle");
    for (const { name, series, checks } of Object.values(measured)) {
      // The library, or a built-in pattern, is what the others are checked against.
      const unchecked = /^(node -e 0|Library|Inverse cached|Built in)/;
      const contenders = series.map(({ contender }) => contender).filter((each) => !unchecked.test(each));
      const checked = checks.map((check) => check.split(", against")[0]);
      expect(checked, name)
        .to.have.members([...new Set(contenders)])
        .and.not.have.length(0);
    }
    expect(suites.povray.missing).to.include("cover.yml is not in the --shared folder.");
    expect(suites.dragon.series[0].contender).to.equal("Raylight, substitute");
    expect(suites.ladder.checks).to.have.length(4);
    const library = suites.allocation.series.find(({ contender }) => contender === "Library");
    expect(library.values[0], "the meter must see the library's garbage").to.be.above(100);
  });

  it("names the peers and tools that are not installed", () => {
    const { povray, mesh } = smoke(["povray", "mesh"], { ...process.env, PATH: folder });
    expect(povray.missing.join()).to.include("POV-Ray is not installed").and.include("GNU time");
    expect(povray.figures).to.deep.equal([]);
    expect(mesh.missing.join()).to.include("Embree needs a C compiler");
  });

  it("lists the suites for a name that it does not know", () => {
    const { status, stderr } = run("bench/main.ts", ["meshes"]);
    expect(status).to.equal(1);
    expect(stderr).to.include("meshes").and.include("povray, mesh");
  });

  it("profiles time with the kernel's names", () => {
    const { stdout, stderr } = run("bench/profile/main.ts", ["bench/reference.yml", "--folder", folder]);
    expect(stdout, stderr).to.match(/\| [a-z]\w+ +\| src\/engine\/kernel\//);
    expect(JSON.parse(readFileSync(join(folder, "reference.cpuprofile"), "utf8")).samples).to.not.have.length(0);
  });

  it("profiles garbage that has been collected", () => {
    const flags = ["--allocations", "--backend", "reference", "--width", "80", "--folder", folder];
    const { stdout, stderr } = run("bench/profile/main.ts", ["bench/reference.yml", ...flags]);
    expect(stdout, stderr).to.include("| transformRay ");
    expect(JSON.parse(readFileSync(join(folder, "reference.heapprofile"), "utf8"))).to.have.property("head");
  });
});
