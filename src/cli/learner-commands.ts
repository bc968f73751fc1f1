import { InvalidArgumentError, Option, type Command } from "commander";
import { extensionsOf, namesOf } from "../io/files/file-format.js";
import { PICTURE_FORMATS } from "../io/files/output-format.js";
import { IMAGE_READERS } from "../io/images/formats.js";
import type { AdaptFlags } from "./adapt.js";
import { decimalNumber, wholeNumber } from "./arguments.js";
import type { CheckFlags } from "./check.js";
import type { DiagnoseFlags } from "./diagnose.js";
import type { DiffFlags } from "./diff.js";
import type { ExplainFlags } from "./explain.js";
import type { InitFlags } from "./init.js";

const LANGUAGES = ["typescript", "javascript", "python", "rust", "go", "cpp", "java"];

/** Adds the options that name a learner's tracer. */
export function withTracerOptions(command: Command, defaultTimeout: number): Command {
  return command
    .addOption(
      new Option(
        "--impl <file>",
        "your tracer: a file or folder of TypeScript, JavaScript or Python, or a project with bindings",
      ).conflicts("cmd"),
    )
    .option("--cmd <command>", "your tracer, as a program that speaks the protocol")
    .option("--timeout <seconds>", `how long one call of your tracer may take (default: ${defaultTimeout})`, seconds);
}

/** Declares the commands for learners who write a tracer of their own. */
export function addLearnerCommands(program: Command): void {
  program
    .command("init")
    .description("start a ray tracer of your own, or give one in a compiled language the book's tests")
    .argument("<dir>", "the project's folder; files that are there already are kept")
    .addOption(
      new Option("--language <name>", "what it is written in (default: that of its bindings, or typescript)").choices(
        LANGUAGES,
      ),
    )
    .option("--features <paths...>", "make the tests from these feature files or folders (default: Raylight's own)")
    .action(async (folder: string, flags: InitFlags) => (await import("./init.js")).initCommand(folder, flags));

  withTracerOptions(program.command("check"), 5)
    .description("run the book's scenarios against your own tracer")
    .argument("[features...]", "feature files or folders (default: Raylight's own)")
    .option(
      "--chapter <n>",
      'check up to this chapter, 1 to 16 or "bonus" (default: the latest you have begun)',
      chapter,
    )
    .option("--watch", "check again whenever a source file changes")
    .option("--json", "print the counts and details as JSON")
    .option("--junit <file>", "also write the results as JUnit XML, for CI")
    .option("--strict", "count pitfalls, mistakes that the book's scenarios let through, as failures")
    .option("--extras", "also run the scenarios for what Raylight adds to the book")
    .action(async (features: string[], flags: CheckFlags) =>
      (await import("./check.js")).checkCommand(features, flags),
    );

  program
    .command("adapt")
    .description("write a first adapter for a tracer whose design the checker cannot wholly work out")
    .option("--impl <file>", "your tracer: a file or folder of TypeScript, JavaScript or Python (default: this folder)")
    .option("--chapter <n>", "look as far as this chapter, as for check", chapter)
    .option("--timeout <seconds>", "how long one call of your tracer may take (default: 5)", seconds)
    .option("-o, --output <file>", "the new file (default: adapter.ts, adapter.js or adapter.py)")
    .action(async (flags: AdaptFlags) => (await import("./adapt.js")).adaptCommand(flags));

  withTracerOptions(program.command("explain"), 30)
    .description("show the rays behind one pixel, and where your tracer departs from ours")
    .argument("<scene>", "a scene in the book's YAML, or a model")
    .argument("<x>", "the pixel's column, from 0 at the left", wholeNumber(0))
    .argument("<y>", "the pixel's row, from 0 at the top", wholeNumber(0))
    .option("--width <n>", "the picture's width, as for render", wholeNumber(1, "pictureSide"))
    .option("--height <n>", "the picture's height, as for render", wholeNumber(1, "pictureSide"))
    .option("--depth <n>", "bounces of each ray (default: 5)", wholeNumber(0, "depth"))
    .option("--seed <n>", "fixes the jitter of area lights (default: 0)", wholeNumber(0, 2 ** 32 - 1))
    .option("--root <dir>", "refuse any file that the scene names outside this folder")
    .option("--json", "print the tree as JSON")
    .action(async (scene: string, x: number, y: number, flags: ExplainFlags) =>
      (await import("./explain.js")).explainCommand(scene, x, y, flags),
    );

  withTracerOptions(program.command("diagnose"), 100)
    .description("name the mistake in a picture that your tracer made, in any language; the status is 1 if it has one")
    .usage("[options] <scene> <picture>\n       raylight diagnose --chapter <n> [picture]")
    .argument("[files...]", "a scene in the book's YAML, and your PPM or PNG of it at any size")
    .option(
      "--chapter <n>",
      "use a test scene; with no picture, draw it with your project's tracer, or else print it: 6 to 16, area-lights, bounds, textures, bonus or pitfalls",
    )
    .addOption(
      new Option("--language <name>", "print the test scene as a program, or in the book's notation")
        .choices([...LANGUAGES, "notation"])
        .conflicts(["impl", "cmd"]),
    )
    .option("-o, --output <file>", "write a heat map of what is unexplained (default: only if the cause is unknown)")
    .option("--root <dir>", "refuse any file that the scene names outside this folder")
    .option("--json", "print the result as JSON")
    .action(async (files: string[], flags: DiagnoseFlags) =>
      (await import("./diagnose.js")).diagnoseCommand(files, flags),
    );

  program
    .command("diff")
    .description("compare two pictures; the status is 1 if they differ")
    .argument("<a>", `a ${namesOf(IMAGE_READERS)} file`)
    .argument("<b>", "another of the same size")
    .option("-o, --output <file>", `write a heat map of the differences, ${extensionsOf(PICTURE_FORMATS)}`)
    .option("--tolerance <n>", "levels out of 255 by which a channel may be off (default: 0)", wholeNumber(0, 255))
    .option("--json", "print the result as JSON")
    .action(async (a: string, b: string, flags: DiffFlags) => (await import("./diff.js")).diffCommand(a, b, flags));

  program
    .command("convert")
    .description("turn a PPM into a PNG, or any picture into another format")
    .argument("<in>", `a ${namesOf(IMAGE_READERS)} file`)
    .argument("<out>", `the new file, ${extensionsOf(PICTURE_FORMATS)}`)
    .action(async (input: string, output: string) => (await import("./convert.js")).convertCommand(input, output));
}

function chapter(text: string): number | "bonus" {
  if (text === "bonus") return text;
  if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= 16) return Number(text);
  throw new InvalidArgumentError('It must be a number from 1 to 16, or "bonus".');
}

function seconds(text: string): number {
  const value = decimalNumber(text);
  if (!(value > 0 && value <= 86_400)) throw new InvalidArgumentError("It must be above 0 and at most 86400.");
  return value;
}
