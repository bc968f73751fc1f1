import { ParseError, withMotion, type Camera, type Diagnostic } from "raylight";
import { compile, type CompiledWorld } from "raylight/engine";
import { parseScene, type SceneAnimation } from "raylight/io";
import { findCamera } from "../camera/camera-text.js";
import { messageOf } from "../notice.js";
import { frameIn } from "../timeline.js";
import type { DroppedFiles } from "./dropped-files.js";

const WARNING = "warning: ";

export interface ReadyScene {
  readonly camera: Camera;
  readonly compiled: CompiledWorld;
}

/** What a text turned out to hold. It has a scene unless it has errors. */
export interface Reading {
  readonly scene?: ReadyScene;
  readonly animation?: SceneAnimation;
  readonly errors: readonly Diagnostic[];
  readonly warnings: readonly Diagnostic[];
  /** The dropped files that were read for it. */
  readonly files: readonly string[];
}

/** Turns text into scenes. When only the view has moved, it keeps the world, which may have taken seconds to build. */
export class SceneReader {
  private last?: { readonly key: string; readonly text: string; readonly reading: Promise<Reading> };
  private moment?: { readonly animation: SceneAnimation; readonly frame: number; readonly scene: Promise<ReadyScene> };

  constructor(private readonly files: DroppedFiles) {}

  /** A scene that moves is as at the slider's frame. */
  async read(text: string): Promise<Reading> {
    const camera = findCamera(text);
    const key = `${this.files.version} ${camera?.textWithoutView ?? text}`;
    if (key === this.last?.key) {
      const { text: lastText, reading: lastReading } = this.last;
      const reading = await this.atSlider(await lastReading);
      if (text === lastText) return reading;
      const view = camera && (await parseScene(camera.alone).catch(() => undefined));
      if (reading.scene && view) return { ...reading, scene: { ...reading.scene, camera: view.camera } };
    }
    this.last = { key, text, reading: this.readAfresh(text) };
    return this.atSlider(await this.last.reading);
  }

  private async atSlider(reading: Reading): Promise<Reading> {
    const { animation } = reading;
    if (!animation) return reading;
    const frame = frameIn(animation);
    if (this.moment?.animation !== animation || this.moment.frame !== frame) {
      this.moment = { animation, frame, scene: sceneAt(animation, frame) };
    }
    try {
      return { ...reading, scene: await this.moment.scene };
    } catch (error) {
      return { ...reading, errors: problemsOf(error).errors };
    }
  }

  private async readAfresh(text: string): Promise<Reading> {
    const files = new Set<string>();
    const resolve = (path: string): Uint8Array | undefined => {
      const contents = this.files.resolve(path);
      if (contents) files.add(path);
      return contents;
    };
    try {
      const { camera, world, warnings, animation } = await parseScene(text, { resolve });
      const scene = animation ? undefined : { camera, compiled: compile(world) };
      return { scene, animation, errors: [], warnings, files: [...files] };
    } catch (error) {
      return { ...problemsOf(error), files: [...files] };
    }
  }
}

async function sceneAt({ at, fps, shutter }: SceneAnimation, frame: number): Promise<ReadyScene> {
  const opening = await at(frame / fps);
  const { camera, world } = shutter > 0 ? withMotion(opening, await at((frame + shutter) / fps)) : opening;
  return { camera, compiled: compile(world) };
}

/** A `ParseError` lists the warnings too, since one may explain an error. */
function problemsOf(error: unknown): Pick<Reading, "errors" | "warnings"> {
  const all = error instanceof ParseError ? error.diagnostics.map(withCure) : [{ message: messageOf(error) }];
  const isWarning = ({ message }: Diagnostic): boolean => message.startsWith(WARNING);
  return {
    errors: all.filter((each) => !isWarning(each)),
    warnings: all.filter(isWarning).map((each) => ({ ...each, message: each.message.slice(WARNING.length) })),
  };
}

/** A page has no folder to look in. */
function withCure(error: Diagnostic): Diagnostic {
  return { ...error, message: error.message.replace(/Paths are relative to .*/, "Drop that file on this page") };
}
