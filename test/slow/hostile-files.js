// Reads one large or hostile input from dist/, and prints the outcome and the peak memory as JSON.
import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { createDeflate } from "node:zlib";
import { RaylightError } from "../../dist/index.js";
import { objArea } from "../../dist/io/index.js";
import { decodeImage } from "../../dist/io/images/decode.js";
import { pngFile } from "../../dist/io/images/png-chunks.js";
import { readModel } from "../../dist/io/models/read-model.js";

function* repeat(count, make) {
  for (let i = 0; i < count; i++) yield make(i);
}

async function model(...parts) {
  async function* stream() {
    let text = "";
    for (const part of parts) {
      for (const piece of part) {
        if ((text += piece).length < 1 << 16) continue;
        yield Buffer.from(text);
        text = "";
      }
    }
    yield Buffer.from(text);
  }
  const loaded = await readModel("a.obj", (path) => (path === "a.obj" ? stream() : undefined));
  return { triangles: loaded.model.triangleCount, area: objArea(loaded.model) };
}

/** One face through `count` corners. */
function face(count, cornerAt) {
  return model(
    repeat(count, (i) => `v ${cornerAt(i).join(" ")} 0\n`),
    ["f"],
    repeat(count, (i) => ` ${i + 1}`),
  );
}

async function png(side, megabytes) {
  const zeros = Buffer.alloc(1 << 20);
  const compressed = await buffer(Readable.from(repeat(megabytes, () => zeros)).pipe(createDeflate({ level: 1 })));
  return decodeImage(pngFile({ width: side, height: side, depth: 8, colorType: 2, interlaced: false }, compressed));
}

const polar = (radius, angle) => [radius * Math.cos(angle), radius * Math.sin(angle)];
const N = 100_000;

const INPUTS = {
  grid: () =>
    model(
      repeat(1001 * 501, (i) => `v ${i % 1001} ${Math.floor(i / 1001)} 0\n`),
      repeat(1000 * 500, (i) => {
        const corner = 1 + i + Math.floor(i / 1000);
        return `f ${corner} ${corner + 1} ${corner + 1002} ${corner + 1001}\n`;
      }),
    ),
  saw: () => face(N + 3, (i) => (i <= N ? [i, 1 + (i % 2)] : [i === N + 1 ? N : 0, 0])),
  gear: () => face(N, (i) => polar(1 + (i % 2), (2 * Math.PI * i) / N)),
  arch: () => face(N, (i) => (i < N / 2 ? polar(2, (2 * Math.PI * i) / N) : polar(1, (2 * Math.PI * (N - 1 - i)) / N))),
  scribble: () => face(N, (i) => [Math.sin(i * i), Math.sin(i ** 1.5)]),
  tightSpiral: () =>
    face(4000, (i) => {
      const turns = (i < 2000 ? i : 3999 - i) / 3.01;
      return polar(turns + (i < 2000 ? 10.5 : 10), 2 * Math.PI * turns);
    }),
  endlessLine: () => model(repeat(Infinity, () => "1 ".repeat(1000))),
  endlessContinuation: () => model(repeat(Infinity, () => `f${" 1".repeat(20)} \\\n`)),
  endlessGroups: () => model(repeat(Infinity, (i) => `g ${i}\n`)),
  endlessLibraries: () => model(repeat(Infinity, (i) => `mtllib ${i}.mtl\n`)),
  vastPpm: () => decodeImage(Buffer.from("P6 1000000000 1000000000 255\n")),
  hollowPpm: () => decodeImage(Buffer.from("P6 12000 12000 255\n")),
  vastPng: () => png(1e9, 1),
  hollowPng: () => png(12_000, 1),
  pngBomb: () => png(1, 500),
};

const outcome = await INPUTS[process.argv[2]]().catch((error) => {
  if (!(error instanceof RaylightError)) throw error;
  return { refusal: error.message };
});
console.log(JSON.stringify({ ...outcome, megabytes: process.resourceUsage().maxRSS / 1024 }));
