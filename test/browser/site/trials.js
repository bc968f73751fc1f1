// Uses of the package that run unchanged in a page and in Node, so that their results can be compared.

export const SCENE = `
- { add: camera, width: 96, height: 64, field-of-view: 1, from: [0, 1.5, -5], to: [0, 0.8, 0] }
- { add: light, corner: [-6, 8, -6], uvec: [2, 0, 0], vvec: [0, 2, 0], usteps: 2, vsteps: 2, jitter: true }
- { add: environment, color: [0.3, 0.4, 0.6] }
- { add: plane, material: { pattern: { type: checkers, colors: [[1, 1, 1], [0.2, 0.2, 0.2]] } } }
- add: sphere
  material: { color: [0.3, 0, 0], reflective: 0.9, transparency: 0.9, refractive-index: 1.5 }
  transform: [[translate, 0, 1, 0]]
`;

const MODEL_FILES = {
  "quad.obj": "mtllib quad.mtl\nv 1 0 0\nv 3 0 0\nv 2 2 0\nvt 0 0\nvt 1 0\nvt 0.5 1\nusemtl skin\nf 1/1 2/2 3/3\n",
  "quad.mtl": "newmtl skin\nmap_Kd skin.png\n",
};

/** A picture's exact floats, as text that is quick to send. */
async function digest({ pixels }) {
  const hash = await crypto.subtle.digest("SHA-256", Float32Array.from(pixels));
  return btoa(String.fromCharCode(...new Uint8Array(hash)));
}

/** Egg-crate hills of 2·side² triangles. No sines: their last digit may differ between versions of V8. */
function hills(side) {
  const positions = new Float64Array(3 * (side + 1) ** 2);
  const indices = new Uint32Array(6 * side ** 2);
  for (let z = 0, vertex = 0; z <= side; z++) {
    for (let x = 0; x <= side; x++, vertex++) {
      const height = Math.abs((((8 * x) / side) % 2) - 1) * Math.abs((((8 * z) / side) % 2) - 1);
      positions.set([(6 * x) / side - 3, height, (6 * z) / side - 3], 3 * vertex);
      const above = vertex + side + 1;
      if (x < side && z < side)
        indices.set([vertex, vertex + 1, above, vertex + 1, above + 1, above], 6 * (z * side + x));
    }
  }
  return { positions, indices };
}

export function trials(rl) {
  const withHills = (world, side) => rl.world({ ...world, objects: [rl.mesh(hills(side))] });
  return {
    async render(options) {
      const { camera, world } = await rl.parseScene(SCENE);
      const previews = [];
      const onPreview = (picture, samples) => previews.push(digest(picture).then((hash) => [samples, hash]));
      const picture = await rl.renderImage(camera, world, { ...options, onPreview });
      return { picture: await digest(picture), previews: await Promise.all(previews) };
    },

    async layers() {
      const { camera, world } = await rl.parseScene(SCENE);
      const fault = await rl.parseScene("- add: spere").catch((error) => error);
      const down = rl.ray(rl.point(0, 5, 0), rl.vector(0, -1, 0));
      return {
        library: [...rl.canvasToRgba(rl.render(rl.resizeCamera(camera, { width: 9 }), world))],
        paths: [...rl.canvasToRgba(rl.renderPaths(rl.resizeCamera(camera, { width: 9 }), world, { samples: 2 }))],
        fast: [...rl.fast.cross(rl.fast.vec4(1, 2, 3), rl.fast.vec4(2, 3, 4), rl.fast.vec4())],
        t: rl.raycast(rl.compile(world), down).t,
        fault: fault instanceof rl.ParseError && fault.message,
      };
    },

    /** Aborts a render that would take hours, and renders again with the same workers. */
    async abort() {
      const { camera, world } = await rl.parseScene(SCENE);
      const stop = new AbortController();
      const onProgress = (share) => share > 0 && stop.abort("stale");
      const options = { samples: 4096, threads: 2, signal: stop.signal, onProgress };
      const reason = await rl.renderImage(rl.resizeCamera(camera, { width: 2000 }), world, options).catch((why) => why);
      return { reason, next: await digest(await rl.renderImage(camera, world, { threads: 2 })) };
    },

    async together(side) {
      const { camera, world } = await rl.parseScene(SCENE);
      const renders = [world, withHills(world, side)].map((each) =>
        rl.renderImage(camera, each, { samples: 8, threads: 2 }),
      );
      return Promise.all((await Promise.all(renders)).map(digest));
    },

    /** One compiled world, drawn again and again. Paths add to its records, so earlier copies go stale. */
    async views(side) {
      const { camera, world } = await rl.parseScene(SCENE);
      const compiled = rl.compile(withHills(world, side));
      const pictures = [];
      for (const [width, integrator] of [[160], [150], [140], [130, "path"]]) {
        const options = { integrator, encoding: "linear", samples: 2, threads: 2 };
        pictures.push(await digest(await rl.renderImage(rl.resizeCamera(camera, { width }), compiled, options)));
      }
      return pictures;
    },

    /** What an editor does: a new world for each key, with the last render still in hand. */
    async manyWorlds(count) {
      const { camera, world } = await rl.parseScene(SCENE);
      let last;
      for (let i = 0; i < count; i++) {
        const next = rl.renderImage(camera, rl.world({ ...world, environment: rl.color(i / count, 0, 0) }), {
          threads: 2,
        });
        await last;
        last = next;
      }
      return digest(await last);
    },

    async texturedModel(png) {
      const files = { ...MODEL_FILES, "skin.png": Uint8Array.from(png) };
      const scene = await rl.parseScene(`${SCENE}- { add: obj, file: quad.obj }`, { resolve: (path) => files[path] });
      return { warnings: scene.warnings, picture: await digest(await rl.renderImage(scene.camera, scene.world)) };
    },

    decode: (bytes) => rl.decodeImage(Uint8Array.from(bytes)).then(digest, (error) => error.name),
    recode: async (bytes) => [...(await rl.encodeImage(await rl.decodeImage(Uint8Array.from(bytes)), "png"))],
    opencl: () =>
      rl.renderImage(rl.camera(1, 1, 1), rl.defaultWorld(), { backend: "opencl" }).catch((error) => error.message),
    loadScene: () => rl.loadScene("room.yml").catch((error) => error.message),
  };
}
