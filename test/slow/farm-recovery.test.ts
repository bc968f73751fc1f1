import { existsSync, readdirSync, readFileSync, truncateSync } from "node:fs";
import { setTimeout } from "node:timers/promises";
import { expect } from "chai";
import { renderImage } from "../../src/engine/index.js";
import { farmStatus, renderFramesOnFarm, renderOnFarm } from "../../src/farm/index.js";
import { packPixels } from "../../src/farm/queue/result.js";
import { loadScene } from "../../src/io/index.js";
import { failureOf, FILM, gate, QUEUE, rowsIn, until, useFarm } from "../farm/support.js";

const HEAVY = { integrator: "path", samples: 400 };

describe("a farm loses nothing", function () {
  const farm = useFarm(() => ["--appendonly", "yes", "--appendfsync", "always"]);
  before(function () {
    if (process.platform === "win32") this.skip();
  });
  const render = (options = {}) => renderOnFarm(farm.at("still.yml"), { ...farm.options, ...options });

  const local = new Map();
  async function expectLocal(picture, options = {}) {
    const { camera, world } = await loadScene(farm.at("still.yml"));
    if (!local.has(options)) local.set(options, await renderImage(camera, world, { ...options, threads: 1 }));
    expect([...picture.pixels]).to.deep.equal([...local.get(options).pixels]);
  }

  /** Freezes the only worker while it has a task whose result it has not sent, and gives that task's name. */
  async function freezeAtWork({ child }) {
    return until(async () => {
      if ((await farm.redis.llen(`${QUEUE}:active`)) === 0) return false;
      child.kill("SIGSTOP");
      await setTimeout(300);
      const name = (await farm.redis.lindex(`${QUEUE}:active`, 0))?.slice(65);
      return name && !farm.collected().includes(name) ? name : !child.kill("SIGCONT");
    });
  }

  it("when a worker is killed: with the usual lock, one that joins has its task within 30 s", async () => {
    const victim = await farm.workerCommand();
    const picture = render(HEAVY);
    const lost = await freezeAtWork(victim);
    const frozenAt = performance.now() - 300;
    victim.child.kill("SIGKILL");
    let takenAt;
    await farm.worker((task, trace) => ((takenAt ??= task.name === lost ? performance.now() : undefined), trace()));
    await expectLocal(await picture, HEAVY);
    expect(takenAt - frozenAt).to.be.below(30_000);
  });

  it("when a worker is frozen and thawed, and that worker works on", async () => {
    const sleeper = await farm.workerCommand(["--lock", "2"]);
    const picture = render(HEAVY);
    const lost = await freezeAtWork(sleeper);
    let thaw;
    const thawed = new Promise((resolve) => (thaw = resolve));
    // The other worker takes the task up and then stands still, so only the thawed one can finish the render.
    await farm
      .worker(
        (task, trace, signal) => {
          if (task.name !== lost) return trace();
          thaw(sleeper.child.kill("SIGCONT"));
          return new Promise((_, reject) => signal.addEventListener("abort", reject));
        },
        { lockSeconds: 2 },
      )
      .then(async (other) => (await thawed, await expectLocal(await picture, HEAVY), other.stop()));
    await expectLocal(await render());
  });

  it("when a worker joins midway, and a long task is not taken for a lost one", async () => {
    const [slow, quick] = [gate(1), gate(Infinity)];
    await farm.worker(slow.meddle, { lockSeconds: 3 });
    const picture = render();
    await until(() => slow.held);
    await farm.worker(quick.meddle, { lockSeconds: 3 });
    await setTimeout(7000);
    await until(() => rowsIn([...slow.traced, slow.held, ...quick.traced]) >= 32);
    slow.open();
    await expectLocal(await picture);
    expect(slow.traced).to.have.length(2);
    expect(rowsIn([...slow.traced, ...quick.traced])).to.equal(32);
  });

  for (const [how, forget] of [
    ["with persistence", false],
    ["and has forgotten everything", true],
  ]) {
    it(`when Redis is restarted ${how}`, async () => {
      const [door, warnings] = [gate(3), []];
      await farm.worker(door.meddle, { lockSeconds: 3 });
      const picture = render({ onWarning: (message) => warnings.push(message) });
      await until(() => door.held && farm.collected().length === 3);
      const done = farm.collected();
      if (forget) await farm.redis.flushall();
      await farm.server.kill();
      door.open();
      await until(() => warnings.join().includes("lost Redis"));
      await farm.server.start();
      await expectLocal(await picture);
      expect(door.traced.filter(({ name }) => done.includes(name))).to.have.length(3);
    });
  }

  it("when the submitter is killed: all that it left expires, and run again it goes on from what is done", async () => {
    const door = gate(3);
    await farm.worker(door.meddle);
    // More frames than are done, held and queued together, so that the window is what bounds the queue.
    farm.write("film.yml", FILM.replace("fps: 6", "fps: 12"));
    const words = ["render", "film.yml", "--farm", "-o", "farm.apng"];
    const first = farm.run(words);
    await until(() => door.held && farm.collected().length === 3);
    await until(async () => (await farmStatus({ redis: farm.server.url })).renders[0]?.tasksDone === 3);
    await until(async () => (await farm.redis.llen(`${QUEUE}:wait`)) >= 3);
    first.child.kill("SIGKILL");
    await first;
    expect(await farm.redis.llen(`${QUEUE}:wait`), "a window of the tasks").to.equal(3);
    await until(
      async () => !(await Promise.all((await farm.redis.keys("*")).map((key) => farm.redis.pttl(key)))).includes(-1),
    );

    door.open();
    await until(async () => (await farm.redis.exists(`${QUEUE}:wait`, `${QUEUE}:active`)) === 0);
    const [journal] = readdirSync(farm.at("journal"));
    truncateSync(farm.at(`journal/${journal}/${door.traced[0].name}`), 20);
    const { status, stderr } = await farm.run(words);
    expect(status, stderr).to.equal(0);
    expect(stderr).to.include("Going on from");
    expect(rowsIn(door.traced), "only the damaged result is traced twice").to.equal(12 * 32 + rowsIn([door.traced[0]]));
    await farm.run(["render", "film.yml", "-o", "local.apng"]);
    expect(readFileSync(farm.at("farm.apng")).equals(readFileSync(farm.at("local.apng")))).to.equal(true);
  });

  it("when Ctrl-C cancels: the worker drops its task, and Redis is cleared", async () => {
    const door = gate(1);
    await farm.worker(door.meddle);
    const running = farm.run(["render", "film.yml", "--farm", "-o", "farm.gif"]);
    await until(() => door.held && farm.collected().length === 1);
    running.child.kill("SIGINT");
    expect(await running).to.include({ status: 130, stderr: "raylight: interrupted\n" });
    await until(async () => door.dropped && (await farm.leftovers()).length === 0);
    expect(existsSync(farm.at("farm.gif"))).to.equal(false);
    expect(farm.collected()).to.have.length(1);
  });

  it("when a worker is told to stop: it hands its task back at once", async () => {
    const { running, child } = await farm.workerCommand(["--lock", "600"]);
    const cancel = new AbortController();
    const picture = failureOf(render({ integrator: "path", samples: 1_000_000, signal: cancel.signal }));
    const job = await until(() => running.printed().includes("working on") && farm.redis.lindex(`${QUEUE}:active`, 0));
    child.kill("SIGTERM");
    const { status, stdout } = await running;
    expect([status, stdout.includes("handed its task back")]).to.deep.equal([0, true]);
    expect(await farm.redis.lrange(`${QUEUE}:wait`, 0, -1)).to.include(job);
    expect((await farmStatus({ redis: farm.server.url })).workers).to.deep.equal([]);
    cancel.abort(new Error("enough"));
    expect((await picture).message).to.equal("enough");
    expect(await farm.leftovers()).to.deep.equal([]);
  });

  it("when a task always fails: the render ends with its cause, after three tries", async () => {
    let tries = 0;
    const isDoomed = ({ time, region }) => time === 0.5 && region.y === 0;
    await farm.worker((task, trace) => (isDoomed(task) ? Promise.reject(new Error(`fault ${++tries}`)) : trace()), {
      name: "ann",
    });
    const numbers = [];
    const error = await failureOf(
      (async () => {
        for await (const { number } of renderFramesOnFarm(farm.at("film.yml"), farm.options)) numbers.push(number);
      })(),
    );
    expect(error.name).to.equal("FarmError");
    expect(error.message).to.match(
      /^the farm gave up on rows 0 to \d+ of frame 3, at 0.5 s: it failed 3 times, last on ann: fault 3$/,
    );
    expect(numbers).to.deep.equal([0, 1, 2]);
    await until(async () => (await farm.leftovers()).length === 0);
  });

  it("when one machine fails every task while the sound one is busy", async () => {
    const door = gate(0);
    await farm.worker(door.meddle);
    const picture = render();
    await until(() => door.held);
    const broken = await farm.worker(() => Promise.reject(new Error("no memory")));
    await until(() => broken.status().tasksFailed > 0);
    await setTimeout(2500);
    door.open();
    await until(() => broken.status().tasksFailed > 2).then(broken.stop);
    await expectLocal(await picture);
  });

  it("when a result is wrong: it is traced again, and after three the render ends", async () => {
    let [spoilt, most] = [0, 1];
    const short = packPixels({ bytes: new Uint8Array(5) });
    const spoil = async (task, trace) => ({
      ...(await trace()),
      ...(task.region.y === 0 && spoilt++ < most && { packed: short }),
    });
    await farm.worker(spoil, { name: "bob" });
    const warnings = [];
    await expectLocal(await render({ onWarning: (message) => warnings.push(message) }));
    expect(warnings.join()).to.include("a result from bob was refused: it has 5 bytes of pixels");
    most = Infinity;
    expect((await failureOf(render())).message).to.match(
      /gave up on rows 0 to \d+: 3 times a result from bob was refused/,
    );
  });

  it("when the same render is submitted twice at once", async () => {
    await farm.worker();
    for (const picture of await Promise.all([render(), render()])) await expectLocal(picture);
  });
});
