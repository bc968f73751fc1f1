import { ParseError, type Camera, type Diagnostic } from "raylight";
import { compile, type CompiledWorld } from "raylight/engine";
import { parseScene } from "raylight/io";
import { findCamera } from "../camera/camera-text.js";
import { messageOf } from "../notice.js";
import type { DroppedFiles } from "./dropped-files.js";

export interface ReadyScene {
  readonly camera: Camera;
  readonly compiled: CompiledWorld;
}

/** What a text turned out to hold. It has a scene unless it has errors. */
export interface Reading {
  readonly scene?: ReadyScene;
  readonly errors: readonly Diagnostic[];
  readonly warnings: readonly Diagnostic[];
  /** The dropped files that were read for it. */
  readonly files: readonly string[];
}

/** Turns text into scenes. When only the eye has moved, it keeps the world, which may have taken seconds to build. */
export class SceneReader {
  private last?: { readonly key: string; readonly reading: Promise<Reading> };

  constructor(private readonly files: DroppedFiles) {}

  async read(text: string): Promise<Reading> {
    const camera = findCamera(text);
    const key = `${this.files.version} ${camera?.textWithoutEye ?? text}`;
    if (camera && key === this.last?.key) {
      const reading = await this.last.reading;
      const view = await parseScene(camera.alone).catch(() => undefined);
      if (reading.scene && view) return { ...reading, scene: { ...reading.scene, camera: view.camera } };
    }
    this.last = { key, reading: this.readAfresh(text) };
    return this.last.reading;
  }

  private async readAfresh(text: string): Promise<Reading> {
    const files = new Set<string>();
    const resolve = (path: string): Uint8Array | undefined => {
      const contents = this.files.resolve(path);
      if (contents) files.add(path);
      return contents;
    };
    try {
      const { camera, world, warnings } = await parseScene(text, { resolve });
      return { scene: { camera, compiled: compile(world) }, errors: [], warnings, files: [...files] };
    } catch (error) {
      const errors = error instanceof ParseError ? error.diagnostics : [{ message: messageOf(error) }];
      return { errors: errors.map(withCure), warnings: [], files: [...files] };
    }
  }
}

/** A page has no folder to look in. */
function withCure(error: Diagnostic): Diagnostic {
  return { ...error, message: error.message.replace(/Paths are relative to .*/, "Drop that file on this page") };
}
