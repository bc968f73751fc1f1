import { readFileSync } from "node:fs";
import { Command } from "commander";
import { packagePath } from "../engine/platform/package-root.js";
import { namesOf } from "../io/files/file-format.js";
import { MODEL_FORMATS } from "../io/models/formats.js";
import { addFarmCommands } from "./farm-commands.js";
import type { InspectFlags } from "./inspect.js";
import { addLearnerCommands } from "./learner-commands.js";
import { addRenderCommand } from "./render-command.js";
import { printableLines } from "./terminal.js";

/** Declares every command. Each action imports its command's file, so that none pays to start the others. */
export function createProgram(): Command {
  const { version } = JSON.parse(readFileSync(packagePath("package.json"), "utf8")) as { version: string };
  const program = new Command("raylight")
    .description("A ray tracer for the scenes and specs of The Ray Tracer Challenge.")
    .version(version)
    .configureOutput({ outputError: (message, write) => write(printableLines(message)) });

  addRenderCommand(program);
  // Declaring the others would cost a small render a hundredth of its time.
  if (process.argv[2] === "render") return program;

  program
    .command("devices")
    .description("list the OpenCL platforms and devices that can render")
    .option("--json", "print the list as JSON")
    .action(async (flags: { json?: boolean }) => (await import("./devices.js")).devicesCommand(flags));

  program
    .command("inspect")
    .description("check a scene, model, material library or image without rendering, and describe it")
    .argument("<file>", `a scene, a model (${namesOf(MODEL_FORMATS)}), an .mtl file or an image`)
    .option("--json", "print the description as JSON")
    .option("--strict", "treat warnings as errors")
    .option("--root <dir>", "refuse any file that it names outside this folder")
    .action(async (file: string, flags: InspectFlags) => (await import("./inspect.js")).inspectCommand(file, flags));

  addFarmCommands(program);
  addLearnerCommands(program);
  return program;
}
