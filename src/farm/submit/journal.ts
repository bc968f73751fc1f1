import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileError } from "../../io/files/file-error.js";
import { cacheFolder } from "../../engine/platform/cache-folder.js";
import { append } from "../../library/core/maps.js";
import { FarmError, messageOf } from "../error.js";
import type { Order } from "../queue/order.js";
import { blankPicture, pasteRows, unpackPixels, type Picture } from "../queue/result.js";
import { bandNamed, nameOf, type Band, type Extent } from "./bands.js";

const KEEP_DAYS = 7;

/** So many unpacked bytes wait in memory for the rest of their picture. Any more are read back from disk. */
const MOST_HELD_BYTES = 2 ** 27;

/** The results that have been collected, on the submitter's disk, so that a render that is run again goes on. */
export class Journal {
  private readonly folder: string;
  private readonly bands = new Map<number, { band: Band; bytes?: Uint8Array }[]>();
  private heldBytes = 0;
  rowsDone = 0;

  constructor(
    parent = process.env.RAYLIGHT_FARM_FOLDER || join(cacheFolder(), "farm"),
    render: string,
    private readonly order: Order,
    private readonly extent: Extent & { readonly width: number },
  ) {
    this.folder = join(parent, render);
    try {
      mkdirSync(this.folder, { recursive: true, mode: 0o700 });
    } catch (error) {
      throw new FarmError(
        `${fileError("write", parent, error).message}. Set RAYLIGHT_FARM_FOLDER to where results may wait`,
      );
    }
    for (const name of readdirSync(parent)) if (name !== render) removeIfAbandoned(parent, name);
  }

  /** Takes up what an earlier run left, as far as it is whole and `accept` agrees. */
  recover(accept: (band: Band) => boolean): void {
    for (const name of readdirSync(this.folder)) {
      const band = bandNamed(name, this.extent);
      if (!band) continue;
      try {
        const bytes = this.read(band);
        if (accept(band)) this.note(band, bytes);
      } catch {
        // It was cut short, and will be traced again.
      }
    }
  }

  unpack(band: Band, packed: Uint8Array): Uint8Array {
    return unpackPixels(packed, band.rows * this.extent.width, this.order);
  }

  add(band: Band, packed: Uint8Array, bytes: Uint8Array): void {
    const file = join(this.folder, nameOf(band));
    try {
      writeFileSync(file, packed);
    } catch (error) {
      throw fileError("write", file, error);
    }
    this.note(band, bytes);
  }

  /** A picture, once all its rows are there. It is given only once. */
  take(number: number): Picture | undefined {
    const { width, height } = this.extent;
    const parts = this.bands.get(number) ?? [];
    if (parts.reduce((rows, { band }) => rows + band.rows, 0) < height) return undefined;
    const picture = blankPicture(width, height, this.order);
    for (const { band, bytes } of parts) {
      pasteRows(picture, band.top, band.rows, bytes ?? this.read(band));
      this.heldBytes -= bytes?.length ?? 0;
    }
    this.bands.delete(number);
    return picture;
  }

  remove(): void {
    rmSync(this.folder, { recursive: true, force: true });
  }

  private read(band: Band): Uint8Array {
    const file = join(this.folder, nameOf(band));
    try {
      return this.unpack(band, readFileSync(file));
    } catch (error) {
      throw new FarmError(`cannot read ${file}: ${messageOf(error)}. Run the render again to trace what is missing`);
    }
  }

  private note(band: Band, bytes: Uint8Array): void {
    const isHeld = this.heldBytes + bytes.length <= MOST_HELD_BYTES;
    if (isHeld) this.heldBytes += bytes.length;
    append(this.bands, band.picture, { band, bytes: isHeld ? bytes : undefined });
    this.rowsDone += band.rows;
  }
}

/** The parent may be a folder of the user's, so only what is surely a journal goes. */
function removeIfAbandoned(parent: string, name: string): void {
  const folder = join(parent, name);
  try {
    if (!/^[\da-f]{64}$/.test(name) || Date.now() - statSync(folder).mtimeMs < KEEP_DAYS * 86_400_000) return;
    if (readdirSync(folder).every((file) => /^\d+-\d+-\d+$/.test(file))) rmSync(folder, { recursive: true });
  } catch {
    // Another render has just removed it, or it is not ours.
  }
}
