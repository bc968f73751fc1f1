import type { Suite } from "../harness/workbench.js";
import { allocation } from "./allocation.js";
import { bare } from "./bare.js";
import { checker } from "./checker.js";
import { custom } from "./custom.js";
import { cycles } from "./cycles.js";
import { denoise } from "./denoise.js";
import { dragon } from "./dragon.js";
import { farm } from "./farm.js";
import { frames } from "./frames.js";
import { gltf } from "./gltf.js";
import { growth } from "./growth.js";
import { ladder } from "./ladder.js";
import { loading } from "./loading.js";
import { memory } from "./memory.js";
import { mesh } from "./mesh.js";
import { path } from "./path.js";
import { povray } from "./povray.js";
import { startup } from "./startup.js";
import { threads } from "./threads.js";

/** By the names that the command line and the markers in docs/ use. */
export const SUITES: Readonly<Record<string, Suite>> = {
  povray,
  mesh,
  threads,
  startup,
  checker,
  growth,
  allocation,
  memory,
  frames,
  loading,
  dragon,
  path,
  cycles,
  gltf,
  bare,
  denoise,
  custom,
  farm,
  ladder,
};

/** A round of these takes from ten seconds to some minutes, so they have a number of rounds of their own. */
export const LONG_SUITES: readonly string[] = ["frames", "cycles", "gltf", "bare", "farm"];
