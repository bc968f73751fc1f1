import { expect } from "chai";
import * as THREE from "three";
import { compile, raycast, renderImage } from "../../src/engine/index.js";
import { ArgumentError, pixelAt, point, ray, rayForPixel, vector } from "../../src/index.js";
import { toSrgb } from "../../src/library/math/srgb.js";
import { fromThree } from "../../src/io/three/index.js";

const sceneOf = (...objects) => new THREE.Scene().add(...objects);
const messagesOf = ({ warnings }) => warnings.map(({ message }) => message);

function placed(object, x, y, z) {
  object.position.set(x, y, z);
  return object;
}

/** Sees the square from −1 to 1, from +z. */
const frontView = () => placed(new THREE.OrthographicCamera(-1, 1, 1, -1, 0, 20), 0, 0, 5);
const card = (material) => new THREE.Mesh(new THREE.PlaneGeometry(2, 2), material);

async function pixelsOf(scene, { width = 1, camera = frontView(), ...more } = {}) {
  const made = fromThree(scene, camera, { width });
  const options = { ...made.options, samples: 1, encoding: "linear", threads: 1, ...more };
  const picture = made.overBackground(await renderImage(made.camera, made.world, options));
  return Array.from({ length: width * width }, (_, i) =>
    Object.values(pixelAt(picture, i % width, Math.floor(i / width))),
  );
}

function expectNear(actual, expected, tolerance = 1e-4) {
  expect(actual.flat()).to.have.length(expected.flat().length);
  actual.flat().forEach((value, i) => expect(value, `${actual}`).to.be.closeTo(expected.flat()[i], tolerance));
}

const [RED, GREEN, BLUE, WHITE] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
  [1, 1, 1],
];
const dataTexture = (width, rows, more) =>
  Object.assign(
    new THREE.DataTexture(
      Uint8Array.from(
        rows.flatMap((rgb) => [...rgb, 1]),
        (value) => Math.round(255 * value),
      ),
      width,
      rows.length / width,
    ),
    more,
  );
const quarters = (more) => dataTexture(2, [RED, GREEN, BLUE, WHITE], more);

describe("fromThree", () => {
  describe("beside three's own Raycaster", () => {
    function zoo() {
      const sides = [THREE.FrontSide, THREE.DoubleSide].map((side) => new THREE.MeshStandardMaterial({ side }));
      const box = placed(
        new THREE.Mesh(
          new THREE.BoxGeometry(1, 1, 1, 2, 2, 2),
          [0, 1, 0, 1, 1, 0].map((i) => sides[i]),
        ),
        -1.5,
        1,
        0,
      );
      box.geometry.setDrawRange(12, 120);
      box.scale.x = -1;
      const herd = placed(new THREE.InstancedMesh(new THREE.IcosahedronGeometry(0.4), sides[0], 4), 0, 1, 0);
      for (let i = 0; i < 4; i++) herd.setMatrixAt(i, new THREE.Matrix4().makeRotationY(i).setPosition(0.7 * i, 0, 0));
      herd.count = 3;

      const packed = placed(new THREE.Mesh(new THREE.BufferGeometry(), sides[1]), -1.5, -1, 0);
      const shorts = Int16Array.of(7, -3e4, -2e4, 0, 7, 3e4, -2e4, 0, 7, 0, 3e4, 9e3);
      packed.geometry.setAttribute(
        "position",
        new THREE.InterleavedBufferAttribute(new THREE.InterleavedBuffer(shorts, 4), 3, 1, true),
      );

      const limb = placed(new THREE.SkinnedMesh(new THREE.CylinderGeometry(0.3, 0.3, 1.5, 8, 4), sides[0]), 0.5, -1, 0);
      const { position } = limb.geometry.attributes;
      const shares = Array.from(
        { length: position.count },
        (_, i) => Math.round(4 * (position.getY(i) / 1.5 + 0.5)) / 4,
      );
      limb.geometry.setAttribute(
        "skinIndex",
        new THREE.Uint8BufferAttribute(
          shares.flatMap(() => [0, 1, 0, 0]),
          4,
        ),
      );
      limb.geometry.setAttribute(
        "skinWeight",
        new THREE.Float32BufferAttribute(
          shares.flatMap((s) => [1 - s, s, 0, 0]),
          4,
        ),
      );
      limb.geometry.morphAttributes.position = [position.clone().applyMatrix4(new THREE.Matrix4().makeScale(3, 1, 1))];
      limb.morphTargetInfluences = [0.4];
      const bones = [new THREE.Bone(), new THREE.Bone()];
      limb.add(bones[0].add(bones[1])).bind(new THREE.Skeleton(bones));
      bones[1].rotation.z = 0.8;
      const turned = new THREE.Group().add(box, herd, packed, limb);
      turned.rotation.set(0.2, 0.3, 0.1);
      return sceneOf(turned);
    }

    const cameras = {
      perspective: Object.assign(new THREE.PerspectiveCamera(60, 1.5), { zoom: 1.2 }),
      "upright perspective": new THREE.PerspectiveCamera(70, 0.75),
      "off-centre orthographic": new THREE.OrthographicCamera(-2.4, 3.6, 2.2, -1.8, 0, 20),
    };
    for (const [name, camera] of Object.entries(cameras)) {
      it(`meets the same object, instance, face and point in each pixel of a ${name} camera`, () => {
        placed(camera, 0.4, 0.3, 5).lookAt(0, 0, 0);
        camera.updateProjectionMatrix();
        const scene = zoo();
        const made = fromThree(scene, camera, { width: 24 });
        const [compiled, caster, met] = [compile(made.world), new THREE.Raycaster(), new Set()];
        const { hsize, vsize } = made.camera;
        for (let i = 0; i < hsize * vsize; i++) {
          const [x, y] = [i % hsize, Math.floor(i / hsize)];
          caster.setFromCamera(new THREE.Vector2((2 * x + 1) / hsize - 1, 1 - (2 * y + 1) / vsize), camera);
          const [theirs] = caster.intersectObject(scene);
          const ours = raycast(compiled, rayForPixel(made.camera, x, y));
          expect(Boolean(ours), `${x}, ${y}`).to.equal(Boolean(theirs));
          if (!ours) continue;
          const { object, instanceId, faceIndex } = made.sourceOf(ours);
          expect([object.id, instanceId, faceIndex]).to.deep.equal([
            theirs.object.id,
            theirs.instanceId,
            theirs.faceIndex,
          ]);
          expectNear([ours.point.x, ours.point.y, ours.point.z], theirs.point.toArray());
          if (theirs.uv) expectNear(ours.uv, theirs.uv.toArray());
          met.add(`${object.id} ${instanceId}`);
        }
        expect(met.size).to.equal(6);
        expect(made.warnings).to.deep.equal([]);
      });
    }
  });

  it("leaves out what is invisible, on another layer or scaled to nothing", () => {
    const [hidden, layered, ghost, tiny, kept] = Array.from({ length: 5 }, () => card());
    layered.layers.set(3);
    ghost.material.visible = false;
    tiny.scale.setScalar(0);
    kept.scale.z = 0;
    const parent = Object.assign(new THREE.Group().add(hidden), { visible: false });
    const made = fromThree(sceneOf(parent, layered.add(kept), ghost, tiny), frontView());
    expect(made.world.objects.map((object) => made.sourceOf({ object }).object.id)).to.deep.equal([kept.id]);
  });

  it("shows the sides that a material asks for", async () => {
    const seen = [];
    for (const side of [THREE.FrontSide, THREE.BackSide, THREE.DoubleSide]) {
      for (const turn of [0, Math.PI]) {
        seen.push((await pixelsOf(sceneOf(card(new THREE.MeshBasicMaterial({ side })).rotateY(turn))))[0][0]);
      }
    }
    expectNear(seen, [1, 0, 0, 1, 1, 1]);
  });

  it("keeps a geometry and an image until they need an update", () => {
    const object = card(new THREE.MeshBasicMaterial({ map: quarters() }));
    const read = () => fromThree(sceneOf(object), frontView()).world.objects[0];
    const [first, second] = [read(), read()];
    expect(second.geometry).to.equal(first.geometry);
    expect(second.material.maps.color.texture.image).to.equal(first.material.maps.color.texture.image);
    object.geometry.translate(0, 0, 1);
    object.material.map.image.data[0] = 9;
    object.material.map.needsUpdate = true;
    const third = read();
    expect([third.material.maps.color.texture.image.texels[0], first.geometry.positions[2]]).to.deep.equal([9, 0]);
    expect(raycast(compile(fromThree(object, frontView()).world), ray(point(0.1, 0, 5), vector(0, 0, -1))).t).to.equal(
      4,
    );
  });

  it("turns, moves and decodes textures as three does", async () => {
    const shownBy = (map) => pixelsOf(sceneOf(card(new THREE.MeshBasicMaterial({ map }))), { width: 2 });
    expectNear(await shownBy(quarters()), [BLUE, WHITE, RED, GREEN]);
    expectNear(await shownBy(quarters({ flipY: true })), [RED, GREEN, BLUE, WHITE]);
    const offset = new THREE.Vector2(0.5, 0.5);
    expectNear(await shownBy(quarters({ offset, wrapS: THREE.RepeatWrapping })), [WHITE, BLUE, WHITE, BLUE]);
    expectNear(await shownBy(quarters({ center: offset, rotation: Math.PI / 2 })), [WHITE, GREEN, BLUE, RED]);
    expectNear((await shownBy(dataTexture(1, [[0.6, 0, 1]])))[0], [0.6, 0, 1]);
    expectNear((await shownBy(dataTexture(1, [[0.6, 0, 1]], { colorSpace: "srgb" })))[0], [0.3185, 0, 1]);
    const halves = Uint16Array.from([0.25, 0.75], THREE.DataUtils.toHalfFloat);
    expectNear(
      (await shownBy(new THREE.DataTexture(halves, 1, 1, THREE.RGFormat, THREE.HalfFloatType)))[0],
      [0.25, 0.75, 0],
    );
  });

  it("leans a normal map's green along v, whether or not the image is flipped or there are tangents", async () => {
    for (const [flipY, tangents, y] of [
      [false, false, 1],
      [true, false, 1],
      [false, true, 1],
      [false, false, -1],
    ]) {
      const normalMap = dataTexture(1, [[0.5, 0.8, 0.9]], { flipY });
      const object = card(new THREE.MeshLambertMaterial({ normalMap, normalScale: new THREE.Vector2(1, y) }));
      if (tangents) object.geometry.computeTangents();
      expectNear(await pixelsOf(sceneOf(object), { pass: "normal" }), [0, 0.6 * y, 0.8], 0.01);
    }
  });

  it("shows a normal map from behind alike, whether one side shows or both", async () => {
    for (const side of [THREE.BackSide, THREE.DoubleSide]) {
      for (const tangents of [false, true]) {
        const object = card(new THREE.MeshLambertMaterial({ normalMap: dataTexture(1, [[0.68, 0.74, 0.9]]), side }));
        if (tangents) object.geometry.computeTangents();
        expectNear(await pixelsOf(sceneOf(object.rotateY(Math.PI)), { pass: "normal" }), [0.36, -0.48, 0.8], 0.01);
      }
    }
  });

  it("multiplies the colours of material, vertex and instance", async () => {
    const material = new THREE.MeshBasicMaterial({ color: new THREE.Color(0.5, 1, 1), vertexColors: true });
    const herd = new THREE.InstancedMesh(new THREE.PlaneGeometry(2, 2), material, 1);
    herd.geometry.setAttribute(
      "color",
      new THREE.Uint8BufferAttribute(Array(4).fill([255, 51, 255, 0]).flat(), 4, true),
    );
    herd.setColorAt(0, new THREE.Color(0.5, 1, 0.3));
    expectNear(await pixelsOf(sceneOf(herd)), [0.25, 0.2, 0.3]);
  });

  it("lights a matte surface as brightly as three does", async () => {
    const lights = [
      [placed(new THREE.DirectionalLight("white", 2), 0, 3, 4), 2 * 0.8],
      [placed(new THREE.PointLight("white", 8), 0, 0, 2), 2],
      [placed(new THREE.PointLight("white", 2, 0, 0), 0, 0, 3), 2],
      [placed(new THREE.SpotLight("white", 8), 0, 0, 2), 2],
      [new THREE.AmbientLight("white", 2), 2],
      [placed(new THREE.HemisphereLight("white", "black", 2), 0, 4, 3), 2 * 0.8],
      [placed(new THREE.RectAreaLight("white", 1000, 0.2, 0.5), 0, 0, 10), 1],
    ];
    const camera = placed(new THREE.OrthographicCamera(-0.01, 0.01, 0.01, -0.01), 0, 0, 1);
    for (const [light, lux] of lights) {
      const [[red]] = await pixelsOf(sceneOf(card(new THREE.MeshLambertMaterial()), light), { camera, samples: 1024 });
      expect(red * Math.PI, light.type).to.be.closeTo(lux, 0.03 * lux);
    }
  });

  it("shows the background, and lights by the environment", async () => {
    const scene = sceneOf(placed(card(new THREE.MeshLambertMaterial()), 1, 0, 0));
    scene.background = new THREE.Color(0.2, 0, 0);
    scene.environment = dataTexture(1, [GREEN], { mapping: THREE.EquirectangularReflectionMapping });
    scene.environmentIntensity = 0.5;
    scene.add(new THREE.AmbientLight("blue", Math.PI / 4));
    const [behind, lit] = await pixelsOf(scene, { width: 2, samples: 256, encoding: "srgb" });
    expectNear(
      [behind, lit],
      [
        [0.2, 0, 0],
        [0, 0.5, 0.25],
      ]
        .flat()
        .map(toSrgb),
      0.02,
    );
  });

  it("finds each direction where three does, in a turned panorama and in a cube", async () => {
    const toward = async (sky, turn, ...direction) => {
      const scene = Object.assign(new THREE.Scene(), { background: sky, environment: sky });
      scene.backgroundRotation.y = scene.environmentRotation.y = turn;
      const camera = new THREE.PerspectiveCamera(1);
      camera.lookAt(...direction);
      expect(fromThree(scene, camera).options.transparent).to.equal(false);
      return pixelsOf(scene, { camera });
    };
    const panorama = quarters({ mapping: THREE.EquirectangularReflectionMapping });
    expectNear(await toward(panorama, 0, 0, 1, 1), WHITE, 0.02);
    expectNear(await toward(panorama, Math.PI / 2, -1, -1, 0), RED, 0.02);
    const cube = new THREE.CubeTexture([RED, GREEN, BLUE, BLUE, WHITE, BLUE].map((face) => dataTexture(1, [face])));
    expectNear([await toward(cube, 0, -1, 0, 0), await toward(cube, 0, 0, 0, 1)].flat(), [RED, WHITE]);
  });

  it("reads a physical material's layers, and keeps a solid of glass whole", () => {
    const glass = new THREE.MeshPhysicalMaterial({
      transmission: 1,
      thickness: 1,
      ior: 1.3,
      attenuationDistance: 2,
      clearcoat: 0.5,
      sheen: 0.5,
      sheenColor: "red",
      emissive: "blue",
      emissiveIntensity: 3,
    });
    const { objects } = fromThree(new THREE.Mesh(new THREE.BoxGeometry(), Array(6).fill(glass)), frontView()).world;
    const [{ material, geometry }] = objects;
    expect(geometry.indices).to.have.length(36);
    expect(material.physical).to.include({ transmission: 1, thin: false, clearcoat: 0.5 });
    expect(material).not.to.have.property("singleSided");
    expectNear(
      [
        material.refractiveIndex,
        material.absorption.distance,
        material.emission.blue,
        material.physical.sheenColor.red,
      ],
      [1.3, 2, 3, toSrgb(0.5)],
    );
  });

  it("joins the parts of a solid of glass, of one mesh or as GLTFLoader splits it", async () => {
    const glass = () =>
      new THREE.MeshPhysicalMaterial({
        transmission: 1,
        thickness: 1,
        attenuationColor: "red",
        attenuationDistance: 1,
      });
    const box = new THREE.BoxGeometry(3, 3, 1);
    const [front, back] = [glass(), glass()];
    const painted = new THREE.Mesh(box, [front, back, front, back, front, back]);
    const halves = [front, back].map((material) => new THREE.Mesh(box.clone(), material));
    halves.forEach(({ geometry }, i) => geometry.setDrawRange(18 * i, 18));
    const seenThrough = (object) => pixelsOf(sceneOf(object, placed(card(new THREE.MeshBasicMaterial()), 0, 0, -2)));
    for (const split of [painted, new THREE.Group().add(...halves)]) {
      // Open parts would be thin panes, which absorb nothing.
      expectNear(await seenThrough(split), RED);
    }
    const { world, camera, sourceOf } = fromThree(sceneOf(painted), frontView(), { width: 1 });
    expect(sourceOf(raycast(compile(world), rayForPixel(camera, 0, 0))).object).to.equal(painted);
  });

  it("lets light in through the side that shows, unless shadowSide says otherwise", async () => {
    const lit = [];
    for (const shadowSide of [null, THREE.BackSide, THREE.FrontSide, THREE.DoubleSide]) {
      const roof = placed(card(new THREE.MeshLambertMaterial({ shadowSide })), 0, 0, 8);
      const sun = placed(new THREE.DirectionalLight("white", Math.PI), 0, 0, 10);
      lit.push((await pixelsOf(sceneOf(card(new THREE.MeshLambertMaterial()), roof, sun)))[0][0]);
    }
    expectNear(lit, [1, 1, 0, 0]);
  });

  it("clips at near and far, and gives the camera only a plane that may cut something", async () => {
    const cardAt = (color, z) => placed(card(new THREE.MeshBasicMaterial({ color })), 0, 0, z);
    const views = [new THREE.PerspectiveCamera(1, 1, 2, 6), new THREE.OrthographicCamera(-1, 1, 1, -1, 2, 6)];
    for (const camera of views.map((view) => placed(view, 0, 0, 5))) {
      expectNear(await pixelsOf(sceneOf(cardAt("red", 3.1), cardAt("blue", 2.9)), { camera }), BLUE);
      expectNear(await pixelsOf(sceneOf(cardAt("red", -0.9), cardAt("blue", -2)), { camera }), RED);
      expectNear(await pixelsOf(sceneOf(cardAt("red", -1.1)), { camera }), [0, 0, 0]);
      const floor = placed(card().rotateX(-Math.PI / 2), 0, -1, 5);
      expect(fromThree(sceneOf(floor, cardAt("red", 0)), camera).camera).not.to.have.any.keys("near", "far");
    }
  });

  it("reads iridescence, anisotropy and dispersion, with their maps", () => {
    const [map, iridescenceThicknessMap] = [dataTexture(1, [RED]), dataTexture(1, [GREEN])];
    const source = new THREE.MeshPhysicalMaterial({
      ...{ iridescence: 0.5, iridescenceIOR: 1.4, iridescenceMap: map, iridescenceThicknessMap },
      ...{ iridescenceThicknessMinimum: 150, iridescenceThicknessMaximum: 600 },
      ...{ anisotropy: 0.7, anisotropyRotation: 2, anisotropyMap: map, dispersion: 3 },
    });
    const converted = fromThree(card(source), frontView());
    const [{ physical, maps }] = converted.world.objects.map(({ material }) => material);
    expect(physical).to.include({ iridescence: 0.5, iridescenceIndex: 1.4, iridescenceThickness: 600 });
    expect(physical).to.include({ anisotropy: 0.7, anisotropyRotation: 2, dispersion: 3 });
    expect(maps.iridescenceThickness).to.include({ channel: "green", atZero: 150 });
    expect([maps.iridescence.channel, maps.anisotropy.channel]).to.eql(["red", "blue"]);
    expect(maps.anisotropyDirection.texture.image).to.equal(maps.anisotropy.texture.image);
    expect(messagesOf(converted)).to.eql([]);
  });

  it("warns once of each thing that it does not honour", () => {
    const scene = sceneOf(
      ...Array.from({ length: 5 }, (_, i) => Object.assign(new THREE.Line(), { name: `${i}` })),
      card(new THREE.ShaderMaterial()),
      card(new THREE.MeshPhysicalMaterial({ name: "wire", wireframe: true, map: new THREE.Texture() })),
      new THREE.PointLight("white", 1, 0, 1),
    );
    scene.fog = new THREE.Fog("white");
    expect(messagesOf(fromThree(scene, frontView()))).to.deep.equal([
      'Line "0", Line "1", Line "2" and 2 more: left out: lines, points and sprites have no surface to trace',
      "ShaderMaterial: its shading is not honoured, and it is drawn matte",
      'MeshPhysicalMaterial "wire": wireframe is not honoured',
      "Texture: the texture is left out: it has no image; wait until it has loaded",
      "PointLight: decay is taken to be 0 or 2, whichever is nearer",
      "Scene: fog is not honoured",
    ]);
  });

  it("warns of whatever differs from three's default, even in a property that it has never heard of", () => {
    class NextMaterial extends THREE.Material {
      constructor() {
        super();
        Object.assign(this, { isMeshLambertMaterial: true, color: new THREE.Color(), glitter: 0, gleam: 1 });
      }
    }
    class OwnMesh extends THREE.Mesh {
      constructor({ material }) {
        super(new THREE.PlaneGeometry(), material);
      }
      onBeforeRender() {}
    }
    const map = quarters({ premultiplyAlpha: true, anisotropy: 8 });
    const scene = sceneOf(
      card(Object.assign(new NextMaterial(), { glitter: 1, mine: 3 })),
      new OwnMesh({ material: new THREE.MeshBasicMaterial({ map, aoMap: map, toneMapped: false, dithering: true }) }),
      Object.assign(card(new THREE.MeshPhysicalMaterial({ diffuseRoughness: 1, envMapIntensity: 2 })), {
        renderOrder: 1,
      }),
    );
    expect(messagesOf(fromThree(scene, frontView())).map((message) => /: (\w+)/.exec(message)[1])).to.have.members([
      ...["glitter", "premultiplyAlpha", "aoMap", "toneMapped", "onBeforeRender", "diffuseRoughness", "renderOrder"],
    ]);
  });

  it("has no warning for three's own classes as they come", () => {
    const materials = ["Basic", "Lambert", "Phong", "Standard", "Physical"].map(
      (name) => new THREE[`Mesh${name}Material`]({ map: quarters() }),
    );
    const lights = ["Ambient", "Hemisphere", "Point", "Spot", "Directional", "RectArea"].map(
      (name) => new THREE[`${name}Light`](),
    );
    const scene = sceneOf(...materials.map(card), ...lights, new THREE.Group(), new THREE.LOD(), new THREE.Bone());
    expect(messagesOf(fromThree(scene, placed(new THREE.PerspectiveCamera(), 0, 0, 5)))).to.deep.equal([]);
  });

  it("gives the cure for an environment that is on the GPU", () => {
    const scene = Object.assign(new THREE.Scene(), { environment: new THREE.WebGLCubeRenderTarget(4).texture });
    expect(messagesOf(fromThree(scene, frontView()))[0]).to.include("fromThree(scene, camera, { renderer })");
    expect(() => fromThree(scene, frontView(), { renderer: {} })).to.throw(ArgumentError, "WebGLRenderer");
  });

  it("names what is at fault", () => {
    expect(() => fromThree({}, frontView())).to.throw(ArgumentError, "scene must be a three.js Scene");
    expect(() => fromThree(card(), new THREE.Camera())).to.throw(ArgumentError, "PerspectiveCamera or Orthographic");
    expect(() => fromThree(card(), new THREE.PerspectiveCamera(50, NaN))).to.throw(ArgumentError, "camera must see");
    const torn = Object.assign(card(), { name: "sail" });
    torn.geometry.setIndex([0, 1, 9]);
    expect(() => fromThree(torn, frontView())).to.throw(ArgumentError, 'Mesh "sail": the index names vertex 9');
  });
});
