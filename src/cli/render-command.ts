import { Option, type Command } from "commander";
import { extensionsOf, namesOf } from "../io/files/file-format.js";
import { PICTURE_FORMATS } from "../io/files/output-format.js";
import { FILM_FORMATS } from "../io/film/film-format.js";
import { IMAGE_READERS } from "../io/images/formats.js";
import { MODEL_FORMATS } from "../io/models/formats.js";
import { PASSES } from "../library/render/render-options.js";
import { TONE_MAPS } from "../library/render/tone-map.js";
import { anAngle, decimalNumber, pixelRegion, pointInSpace, wholeNumber } from "./arguments.js";
import { aColor, frameRange, numberFrom, orbitAngles, paddingShare, positiveNumber, stopsOrAuto } from "./arguments.js";
import { withEngineOptions, withFarmOptions } from "./farm-commands.js";
import { withTracerOptions } from "./learner-commands.js";
import type { RenderFlags } from "./render.js";

const INPUT = [
  `scenes in the book's YAML, or models to frame and light: ${namesOf(MODEL_FORMATS)}`,
  `their textures may be ${namesOf(IMAGE_READERS)}`,
].join("; ");

const OUTPUT = [
  `a picture, ${extensionsOf(PICTURE_FORMATS)}, or - for standard output`,
  `a film, ${extensionsOf(FILM_FORMATS)}, or numbered frames such as f%04d.png`,
  "{name} stands for each input's name (default: that name with .png or .gif, in this folder)",
].join("; ");

export function addRenderCommand(program: Command): void {
  const render = program
    .command("render")
    .description("render a scene, or a bare model, to a picture or a film")
    .argument("<scene...>", INPUT)
    .action(async (paths: string[], flags: RenderFlags) => (await import("./batch.js")).renderCommand(paths, flags));
  addPictureOptions(render);
  addLightOptions(render);
  addModelOptions(render);
  addFilmOptions(render);
  withFarmOptions(withEngineOptions(render.optionsGroup("Threads, devices and farms:")));
  withTracerOptions(render.optionsGroup("Your own tracer:"), 30);
  render
    .optionsGroup("Files and messages:")
    .option("--strict", "treat warnings about the files as errors")
    .option("--root <dir>", "refuse any file that the scene names outside this folder")
    .option("--stats", "print the time of each phase, and the rays by kind")
    .option("-q, --quiet", "show no progress bar and no closing line")
    .helpOption("-h, --help", "display help for command");
}

function addPictureOptions(render: Command): void {
  render
    .optionsGroup("The picture:")
    .option("-o, --output <file>", OUTPUT)
    .option("--width <n>", "width in pixels; alone, it keeps the proportions", wholeNumber(1, "pictureSide"))
    .option("--height <n>", "height in pixels; alone, it keeps the proportions", wholeNumber(1, "pictureSide"))
    .option("--region <x,y,width,height>", "render only this part of the picture, from its top left", pixelRegion)
    .addOption(new Option("--pass <name>", "draw this about what the camera sees, in place of light").choices(PASSES))
    .option("--background <color>", "to see behind the shapes and through glass, such as white or f5f5f5", aColor)
    .option("--transparent", "leave the background out, and write how much of each pixel is covered as alpha")
    .addOption(
      new Option("--transparent-glass", "the same, and glass is as transparent as it is clear").implies({
        transparent: true,
      }),
    );
}

function addLightOptions(render: Command): void {
  render
    .optionsGroup("Light and tone:")
    .addOption(
      new Option("--integrator <name>", "how light is followed; whitted by default").choices(["whitted", "path"]),
    )
    .option("--depth <n>", "bounces of each ray (default: 5, or 32 for path)", wholeNumber(0, "depth"))
    .option("--environment <file>", `light it with an equirectangular panorama: ${namesOf(IMAGE_READERS)}`)
    .option("--environment-strength <n>", "multiplies the panorama's light (default: 1)", decimalNumber)
    .option("--environment-rotation <angle>", "turns the panorama about the vertical, such as 90deg", anAngle)
    .option(
      "--exposure <stops>",
      "brightens the picture: 1 doubles the light, -1 halves it, and auto measures it (default: 0)",
      stopsOrAuto,
    )
    .addOption(
      new Option("--tone-map <name>", "the curve that fits bright light onto a screen; none by default").choices(
        TONE_MAPS,
      ),
    )
    .addOption(
      new Option("--encoding <name>", "of the pixels; srgb by default for path, else linear").choices([
        "srgb",
        "linear",
      ]),
    )
    .optionsGroup("Noise and time:")
    .option(
      "--samples <n>",
      "rays for each pixel, which smooth edges and noise (default: 1, 64 for path, or as needed for a bare model)",
      wholeNumber(1, "samples"),
    )
    .option("--noise <level>", "stop sampling each pixel whose likely error is below this, such as 0.01", decimalNumber)
    .option("--time-limit <seconds>", "end the tracing of a picture by then, with the samples so far", decimalNumber)
    .option("--denoise", "smooth the noise of paths away; on by default for a bare glTF model")
    .option("--no-denoise", "leave the noise")
    .addOption(
      new Option(
        "--clamp [amount]",
        "hides fireflies: the most bounced light that one path may bring, where 1 is white",
      )
        .preset("4")
        .argParser(decimalNumber),
    )
    .option("--seed <n>", "fixes all randomness (default: 0)", wholeNumber(0, 2 ** 32 - 1));
}

function addModelOptions(render: Command): void {
  render
    .optionsGroup("A bare model, which has no scene:")
    .addOption(new Option("--up <axis>", "the axis that is up in it; y by default").choices(["y", "z"]))
    .option("--smooth", "compute smooth normals, if it has none")
    .option("--crease-angle <angle>", "smooths it, but for edges this sharp (default: 60deg)", anAngle)
    .option("--orbit <azimuth,elevation>", "frame it closely from this side, such as 30deg,20deg", orbitAngles)
    .option("--padding <share>", "of the picture that stays free at each edge (default: 0.1)", paddingShare)
    .option("--from <x,y,z>", "where it is seen from, in its own coordinates", pointInSpace)
    .option("--to <x,y,z>", "the point that is looked at (default: its middle)", pointInSpace)
    .option("--field-of-view <angle>", "across the longer side, such as 0.8 or 45deg", anAngle)
    .option("--camera <name>", "see it through a camera of its own, by name or number")
    .addOption(
      new Option("--lights <which>", "what lights it; its own by default, if it has any").choices([
        "studio",
        "own",
        "both",
      ]),
    )
    .option("--color <color>", "for the parts that have no material, such as steelblue or 4682b4", aColor)
    .option("--variant <name>", "show a glTF model in one of its sets of materials, by name or number")
    .option("--no-floor", "leave out the floor");
}

function addFilmOptions(render: Command): void {
  render
    .optionsGroup("Films:")
    .option("--turntable", "take the camera once around the scene or model")
    .option("--animation <name>", "play one of a bare glTF model's animations, by name or number")
    .option("--duration <seconds>", "of the film (default: the animation's, or 4 for a turntable)", positiveNumber)
    .option("--fps <n>", "frames in a second (default: the scene's, or 24)", positiveNumber)
    .option("--shutter <share>", "the share of a frame that is exposed, for motion blur (default: 0)", numberFrom(0, 1))
    .option("--time <seconds>", "render one moment of an animation", numberFrom(0))
    .option("--frames <a-b>", "render only these frames of an animation, counted from 0", frameRange)
    .option("--resume", "keep the frames that an earlier run has finished");
}
