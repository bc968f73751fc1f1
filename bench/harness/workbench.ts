import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildSync } from "esbuild";
import type { Jobs, Picture, PictureSize, SampledPixels } from "../jobs/protocol.js";
import { BenchError } from "./errors.js";
import { OUT, ROOT } from "./paths.js";
import { runProcess, type Finished } from "./processes.js";
import type { SuiteResult } from "./results.js";

export interface Settings {
  readonly runs: number;
  /** Shrinks the work, to show that the suites run. */
  readonly smoke: boolean;
  /** The folder that may hold other people's scenes and models. */
  readonly shared: string;
  /** The folder of an earlier release, built. */
  readonly earlier?: string;
  /** A folder with the `include` and `lib` of OSPRay and Open Image Denoise, where the C compiler would not find them. */
  readonly peers?: string;
}

export type Suite = (bench: Workbench) => Promise<Omit<SuiteResult, "name">>;

const SMOKE_SHRINKS = { side: 16, count: 200 };

/** What the suites of one run have in common: the settings, a scratch folder and the jobs. */
export class Workbench {
  readonly folder: string;
  private readonly expectations = new Map<string, SampledPixels>();

  constructor(readonly settings: Settings) {
    // The folder is inside the package, so that a job's import of "raylight" finds dist/ as a user's would.
    mkdirSync(OUT, { recursive: true });
    this.folder = mkdtempSync(join(OUT, "scratch-"));
    process.once("exit", () => rmSync(this.folder, { recursive: true, force: true }));
    // Jobs are compiled beforehand, or TypeScript's loader would add a thread and its memory to what is measured.
    const jobs = join(ROOT, "bench", "jobs");
    const entryPoints = [join(jobs, "*.ts")];
    buildSync({ entryPoints, outdir: this.folder, bundle: true, format: "esm", packages: "external", tsconfigRaw: {} });
  }

  /** The earlier release that was given, if any. */
  get earlier(): { root: string; title: string } | undefined {
    const root = this.settings.earlier;
    if (root === undefined) return undefined;
    return { root, title: `Release ${JSON.parse(readFileSync(join(root, "package.json"), "utf8")).version}` };
  }

  size(width: number, height: number): PictureSize {
    const divisor = this.settings.smoke ? SMOKE_SHRINKS.side : 1;
    return { width: Math.round(width / divisor), height: Math.round(height / divisor) };
  }

  count(full: number): number {
    return this.settings.smoke ? Math.ceil(full / SMOKE_SHRINKS.count) : full;
  }

  /** Work that is quicker than this is repeated until it has taken this long. */
  get leastSeconds(): number {
    return this.settings.smoke ? 0 : 0.4;
  }

  path(name: string): string {
    return join(this.folder, name);
  }

  /** The path of a scratch file, which is written unless an earlier suite did so. */
  file(name: string, contents: () => string | NodeJS.ArrayBufferView): string {
    if (!existsSync(this.path(name))) writeFileSync(this.path(name), contents());
    return this.path(name);
  }

  /** Reads a scratch file and removes it, so that no run can pass on the answer of the one before. */
  take(name: string): Uint8Array<ArrayBuffer> {
    if (!existsSync(this.path(name))) throw new BenchError(`the run wrote no ${name}`);
    const bytes = new Uint8Array(readFileSync(this.path(name)));
    rmSync(this.path(name));
    return bytes;
  }

  run(...command: string[]): Finished {
    return runProcess(command, this.folder);
  }

  /** Runs one of jobs/ in a fresh process. */
  job<Name extends keyof Jobs>(name: Name, task: Jobs[Name]["task"]): Jobs[Name]["answer"] & { peakBytes?: number } {
    const { stdout, peakBytes } = this.run(process.execPath, `${name}.js`, JSON.stringify(task));
    return { ...JSON.parse(stdout), peakBytes };
  }

  /**
   * Builds one of jobs/ that is in C, if its library is installed. `version` is a macro of the library's header, and
   * what it stands for is given back.
   */
  jobInC(
    name: string,
    header: string,
    version: string,
    library: string,
  ): { program: string; version?: string } | undefined {
    const { peers } = this.settings;
    const include = peers ? [`-I${join(peers, "include")}`] : [];
    const link = peers ? [`-L${join(peers, "lib")}`, `-Wl,-rpath,${join(peers, "lib")}`] : [];
    const probe = this.file(`${name}-probe.c`, () => `#include <${header}>\n${version}\n`);
    let expanded: string;
    try {
      expanded = this.run("cc", "-E", "-P", ...include, probe).stdout;
    } catch {
      return undefined;
    }
    const program = this.path(name);
    this.run("cc", "-O2", ...include, join(ROOT, "bench", "jobs", `${name}.c`), "-o", program, ...link, `-l${library}`);
    return { program, version: expanded.match(/"([\d.]+)"\s*$/)?.[1] };
  }

  /** What the library makes of a sample of the picture's pixels. */
  expected(picture: Picture): SampledPixels {
    const key = JSON.stringify(picture);
    const pixels = this.expectations.get(key) ?? this.job("expect", picture);
    this.expectations.set(key, pixels);
    return pixels;
  }
}
