import { ArgumentError } from "../core/errors.js";
import { ParseError } from "../core/parse-error.js";
import { utf16Order } from "../core/text.js";
import { checkPictureSize, compactCanvas, type Canvas } from "./canvas.js";

const TAB = 9;
const LF = 10;
const CR = 13;
const SPACE = 32;
const HASH = 35;
const ZERO = 48;

/**
 * Reads a plain (P3) or binary (P6) PPM file. Throws a `ParseError` if it is malformed or cut short, and a `LimitError`
 * if the picture is too large. `file` is the name to use in messages.
 */
export function canvasFromPpm(data: string | Uint8Array, file?: string): Canvas {
  const bytes = typeof data === "string" ? new TextEncoder().encode(data) : data;
  if (!(bytes instanceof Uint8Array)) throw new ArgumentError("data", "must be a string or a Uint8Array");
  const reader: PpmReader = new PpmReader(bytes, file);
  const magic = reader.word();
  if (magic !== "P3" && magic !== "P6") reader.fail(`a PPM file starts with P3 or P6, not "${magic}"`);
  const binary = magic === "P6";
  if (binary && (bytes !== data || reader.bytes !== bytes)) {
    reader.fail("a binary (P6) PPM does not survive being treated as text; keep it as bytes, or write P3");
  }
  const [width, height, maxval] = ["width", "height", "maximum value"].map((name) => {
    const value = reader.number(name === "maximum value" ? 65535 : Infinity, name);
    return value > 0 ? value : reader.fail(value < 0 ? `the file is truncated before its ${name}` : `the ${name} is 0`);
  });
  checkPictureSize(width, height);

  const count = width * height * 3;
  const next = binary ? reader.binarySamples(maxval) : () => reader.number(maxval, "value");
  // A value takes at least a byte. A file too short for them all is only counted, so that no memory is set aside.
  const picture = bytes.length >= count ? compactCanvas(width, height) : undefined;
  for (let i = 0; i < count; i++) {
    const value = next();
    if (value < 0) reader.fail(`the file is truncated: ${width}×${height} takes ${count} values, and it has ${i}`);
    if (picture) picture.pixels[i] = value / maxval;
  }
  // A P6 file may go on to a second picture. In P3, more numbers mean that the header is wrong.
  if (!binary && /^\d/.test(reader.word()))
    reader.fail(`there are more than the ${count} values of ${width}×${height}`);
  return picture as Canvas;
}

/** Works on bytes, because a large P3 file is longer than a string may be. */
class PpmReader {
  readonly bytes: Uint8Array;
  private at = 0;
  private line: number | undefined = 1;

  constructor(
    bytes: Uint8Array,
    private readonly file?: string,
  ) {
    const order = utf16Order(bytes);
    this.bytes = order ? narrow(bytes, order === "le" ? 0 : 1) : bytes;
    if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) this.at = 3;
  }

  fail(message: string): never {
    throw new ParseError([{ file: this.file, line: this.line, message }]);
  }

  /** The next word, or the start of a long one. */
  word(): string {
    this.skipBlanks();
    let word = "";
    while (!this.atWordEnd() && word.length < 20) word += String.fromCharCode(this.bytes[this.at++]);
    return word;
  }

  /** The next whole number, or −1 at the end of the file. */
  number(greatest: number, name: string): number {
    this.skipBlanks();
    const { bytes, at: start } = this;
    if (start >= bytes.length) return -1;
    let value = 0;
    for (let digit; (digit = bytes[this.at] - ZERO) >= 0 && digit <= 9; this.at++) value = value * 10 + digit;
    if (this.atWordEnd() && value <= greatest) return value;
    this.at = start;
    const range = greatest < Infinity ? ` up to ${greatest}` : "";
    return this.fail(`the ${name} "${this.word()}" must be a whole number${range}, with no sign`);
  }

  /** Ends the header, and returns a function that gives each sample and then −1. */
  binarySamples(maxval: number): () => number {
    const { bytes } = this;
    const size = maxval > 255 ? 2 : 1;
    this.skipComment();
    // One blank ends the header, for the first pixel may look like another. It is a CRLF only if the first line's is.
    if (bytes[this.at] === CR && bytes[this.at + 1] === LF && bytes.indexOf(LF) === bytes.indexOf(CR) + 1) {
      if (bytes.indexOf(CR) < this.at) this.at++;
    }
    let at = this.at + 1;
    this.line = undefined;
    return () => {
      if ((at += size) > bytes.length) return -1;
      const value = size === 2 ? bytes[at - 2] * 256 + bytes[at - 1] : bytes[at - 1];
      return value <= maxval ? value : this.fail(`a value of ${value} is past the header's maximum of ${maxval}`);
    };
  }

  private atWordEnd(): boolean {
    return this.at >= this.bytes.length || isBlank(this.bytes[this.at]) || this.bytes[this.at] === HASH;
  }

  private skipComment(): void {
    const { bytes } = this;
    if (bytes[this.at] !== HASH) return;
    while (this.at < bytes.length && bytes[this.at] !== LF && bytes[this.at] !== CR) this.at++;
  }

  private skipBlanks(): void {
    const { bytes } = this;
    for (this.skipComment(); isBlank(bytes[this.at]); this.skipComment()) {
      const byte = bytes[this.at++];
      if (this.line && (byte === LF || (byte === CR && bytes[this.at] !== LF))) this.line++;
    }
  }
}

function isBlank(byte: number): boolean {
  return byte === SPACE || (byte >= TAB && byte <= CR);
}

/** UTF-16 as a byte for each character. The mark becomes a space, and whatever else is not ASCII a question mark. */
function narrow(bytes: Uint8Array, low: number): Uint8Array {
  return new Uint8Array(bytes.length >> 1).map((_, i) => {
    const unit = bytes[2 * i + low] + 256 * bytes[2 * i + 1 - low];
    return unit < 128 ? unit : unit === 0xfeff ? SPACE : 63;
  });
}
