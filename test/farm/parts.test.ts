import { expect } from "chai";
import fc from "fast-check";
import { parseAddress } from "../../src/farm/queue/address.js";
import { Cutter } from "../../src/farm/submit/bands.js";
import { Cache } from "../../src/farm/work/cache.js";

describe("a Redis URL", () => {
  it("gives the user, the password and the database, and is shown without the password", () => {
    const { shown, options } = parseAddress("redis://ann:p%2Fw%40d@[::1]:7000/3");
    expect(shown).to.equal("redis://ann@[::1]:7000/3");
    expect(options).to.include({ host: "::1", port: 7000, db: 3, username: "ann", password: "p/w@d", tls: undefined });
    expect(parseAddress("rediss://queue").options).to.deep.include({ port: 6379, tls: { servername: "queue" } });
  });

  for (const url of [
    "ann:secret@queue",
    "redis://:secret/x@queue",
    "redis://ann:1/secret@queue",
    "redis://ann:1#secret@queue",
    "redis://secret@queue",
    "redis://:secret%@queue",
    "redis://queue?password=secret",
    "rediss://queue?secret=1",
  ]) {
    it(`is refused, and not repeated, if it is ${url}`, () => {
      expect(() => parseAddress(url)).to.throw(/^the Redis URL (?!.*secret)/);
    });
  }
});

describe("the cutting of a render into tasks", () => {
  const extent = { pictures: 1, height: 1000, leastRows: 1, mostRows: 1000, firstRows: 10 };

  it("covers each row once, around whatever an earlier run did", () => {
    const whole = (min, max) => fc.integer({ min, max });
    const earlier = fc.array(fc.record({ picture: whole(0, 2), top: whole(0, 30), rows: whole(1, 10) }));
    fc.assert(
      fc.property(earlier, whole(1, 9), whole(1, 40), whole(0, 5000), (bands, workers, mostRows, milliseconds) => {
        const cutter = new Cutter({ ...extent, pictures: 3, height: 40, mostRows });
        const all = bands.filter((band) => cutter.reserve(band));
        for (let band; (band = cutter.cut(workers)); all.push(band)) {
          expect(band.rows).to.be.within(1, mostRows);
          cutter.learn(band.rows, milliseconds / 1000, 0);
        }
        const rows = all.flatMap(({ picture, top, rows }) =>
          Array.from({ length: rows }, (_, i) => 40 * picture + top + i),
        );
        expect(rows.sort((a, b) => a - b)).to.deep.equal([...Array(120).keys()]);
      }),
    );
  });

  it("makes whole frames of quick ones, and three seconds' rows of a slow picture", () => {
    const [film, still] = [new Cutter({ ...extent, pictures: 500 }), new Cutter(extent)];
    film.learn(1000, 1, 0);
    still.learn(10, 6, 0);
    expect([film.cut(4).rows, still.cut(4).rows]).to.deep.equal([1000, 5]);
  });
});

describe("a worker's cache", () => {
  it("drops what was used longest ago, and never the newest", () => {
    const [cache, dropped] = [new Cache(10), []];
    const add = (key, bytes) => cache.set(key, { bytes, onDrop: () => dropped.push(key) });
    for (const key of "ab") add(key, 4);
    cache.get("a");
    add("c", 4);
    expect([dropped, cache.bytes]).to.deep.equal([["b"], 8]);
    add("huge", 99);
    expect([dropped, cache.bytes]).to.deep.equal([["b", "a", "c"], 99]);
  });
});
