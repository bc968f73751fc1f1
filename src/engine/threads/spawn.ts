import { isNode, nodeModule } from "../../platform/node.js";
import { WORKER_SOURCE } from "../embedded.generated.js";
import type { Job, Reply } from "./messages.js";

/** A worker of Node's or of a browser's. */
export interface Thread {
  post(job: Job): void;
  /** Whether the process should wait for it. */
  keepAlive(wanted: boolean): void;
  terminate(): void;
}

export interface ThreadEvents {
  onReply(reply: Reply): void;
  onDeath(reason: string): void;
}

export type Spawn = (events: ThreadEvents) => Thread;

export async function coreCount(): Promise<number> {
  return isNode() ? (await nodeModule("os")).availableParallelism() : navigator.hardwareConcurrency || 1;
}

export async function spawner(): Promise<Spawn> {
  if (!isNode()) return spawnInBrowser;
  const { Worker } = await nodeModule("worker_threads");
  return ({ onReply, onDeath }) => {
    const program = `const port = require("node:worker_threads").parentPort;${WORKER_SOURCE}`;
    // The worker needs none of the loaders that this process was started with.
    const worker = new Worker(program, { eval: true, execArgv: [] });
    worker.on("message", onReply);
    worker.on("error", (error) => onDeath(error.message));
    worker.on("exit", (code) => onDeath(`it exited with code ${code}`));
    return {
      post: (job) => worker.postMessage(job),
      keepAlive: (wanted) => (wanted ? worker.ref() : worker.unref()),
      terminate: () => void worker.terminate(),
    };
  };
}

let programUrl: string | undefined;

function spawnInBrowser({ onReply, onDeath }: ThreadEvents): Thread {
  programUrl ??= URL.createObjectURL(new Blob([`const port = self;${WORKER_SOURCE}`], { type: "text/javascript" }));
  const worker = new Worker(programUrl);
  worker.onmessage = ({ data }: MessageEvent<Reply>) => onReply(data);
  worker.onerror = ({ message }) => onDeath(message || "it could not start; does the page allow blob: workers?");
  return {
    post: (job) => worker.postMessage(job, "copy" in job && job.copy ? [job.copy.bytes.buffer] : []),
    keepAlive: () => {},
    terminate: () => worker.terminate(),
  };
}
