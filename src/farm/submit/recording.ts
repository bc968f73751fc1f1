import { RaylightError } from "../../library/core/errors.js";
import { chunksOf, type FileContents } from "../../io/files/resolver.js";
import type { SubjectFiles } from "../../io/subject/subject.js";
import { once } from "../../library/core/maps.js";
import { FarmError, messageOf } from "../error.js";
import { hashOf } from "../queue/keys.js";
import { MOST_FILE_BYTES, PIECE_BYTES, type ListedFile } from "../queue/order.js";
import { contentsOf } from "../queue/pieces.js";

/** Keeps every file that is read for a scene, in pieces. Workers then read the very bytes that were read here. */
export class Recording {
  /** By their hashes. */
  readonly pieces = new Map<string, Buffer>();
  private readonly readings = new Map<string, Promise<ListedFile | undefined>>();
  private bytes = 0;

  /** Stands between the readers and where their files come from. */
  readonly watch = ({ open, resolve }: SubjectFiles): SubjectFiles => ({
    open: async (name) => (await this.read("open", name, open)) ?? "",
    resolve: (name) => this.read("resolve", name, resolve),
  });

  /** In an order that does not depend on which reader was quickest. */
  async files(): Promise<ListedFile[]> {
    // A reader may have taken this for a fault of one texture, and gone on without it.
    this.count(0);
    const files = await Promise.all([...this.readings.keys()].sort().map((key) => this.readings.get(key)));
    return files.filter((file) => file !== undefined);
  }

  private async read(
    way: ListedFile["way"],
    name: string,
    source: SubjectFiles["resolve"],
  ): Promise<FileContents | undefined> {
    const file = await once(this.readings, `${way} ${name}`, () => this.list(way, name, source));
    if (file?.problem !== undefined) throw new RaylightError(file.problem);
    return file && contentsOf(file, this.pieces);
  }

  private async list(
    way: ListedFile["way"],
    name: string,
    source: SubjectFiles["resolve"],
  ): Promise<ListedFile | undefined> {
    try {
      const contents = await source(name);
      return contents === undefined ? undefined : { way, name, pieces: await this.cut(contents, name) };
    } catch (error) {
      return { way, name, pieces: [], problem: messageOf(error) };
    }
  }

  private async cut(contents: FileContents, name: string): Promise<string[]> {
    const hashes: string[] = [];
    const filling = Buffer.allocUnsafe(PIECE_BYTES);
    let length = 0;
    const keep = (): void => {
      const piece = Buffer.from(filling.subarray(0, length));
      const hash = hashOf(piece);
      this.pieces.set(hash, piece);
      hashes.push(hash);
      length = 0;
    };
    for await (let chunk of chunksOf(contents, name, "fileBytes")) {
      this.count(chunk.length);
      while (chunk.length > 0) {
        const part = chunk.subarray(0, PIECE_BYTES - length);
        filling.set(part, length);
        [length, chunk] = [length + part.length, chunk.subarray(part.length)];
        if (length === PIECE_BYTES) keep();
      }
    }
    if (length > 0) keep();
    return hashes;
  }

  private count(bytes: number): void {
    if ((this.bytes += bytes) <= MOST_FILE_BYTES) return;
    throw new FarmError(
      `the scene's files come to over ${MOST_FILE_BYTES} bytes, which is the most that a farm carries`,
    );
  }
}
