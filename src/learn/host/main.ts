// Serves the module named on the command line. Replies go to descriptor 3, which leaves standard output to the learner.
import { writeFileSync } from "node:fs";
import { createInterface } from "node:readline";
import type { Request } from "../protocol.js";
import { loadModule } from "./load.js";
import { ModuleHost } from "./module-host.js";

const REPLIES = 3;

// The learner's file is not the main program, whatever way it has of asking.
const [file] = process.argv.splice(2);
const exit = process.exit.bind(process);
// As an error, a call of process.exit has a line to show.
process.exit = (status) => {
  throw new Error(`process.exit(${status ?? ""}) was called`);
};

const host = new ModuleHost(await loadModule(file));
for await (const line of createInterface({ input: process.stdin })) {
  const request = JSON.parse(line) as Request & { id: number };
  writeFileSync(REPLIES, `${JSON.stringify({ id: request.id, ...(await host.request(request)) })}\n`);
}
exit(0);
