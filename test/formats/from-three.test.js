import * as THREE from "three";
import { expectColor, toLinear } from "../support/stage.js";
import { cornersOf, expectClose, startFormats } from "./support.js";

const basic = (options) => new THREE.MeshBasicMaterial(options);
const square = (material, geometry = new THREE.PlaneGeometry(4, 4)) => new THREE.Mesh(geometry, material);

/** The corners of a tree's triangles where three would draw them. */
function posedCorners(mesh) {
  mesh.updateWorldMatrix(true, false);
  (mesh.parent ?? mesh).updateMatrixWorld(true);
  const { index, attributes } = mesh.geometry;
  return Array.from({ length: (index ?? attributes.position).count }, (_, i) =>
    mesh.localToWorld(mesh.getVertexPosition(index?.getX(i) ?? i, new THREE.Vector3())).toArray(),
  ).flat();
}

/** A column on three bones, with two morphs, bound away from the origin. */
function column({ relative, indexed }) {
  const spread = (range) => range * (THREE.MathUtils.seededRandom() - 0.5);
  THREE.MathUtils.seededRandom(7);
  let geometry = new THREE.CylinderGeometry(0.3, 0.3, 2, 5, 4);
  const heights = Array.from(geometry.attributes.position.array).filter((_, i) => i % 3 === 1);
  geometry.setAttribute(
    "skinIndex",
    new THREE.Uint8BufferAttribute(
      heights.flatMap((y) => [y < 0 ? 0 : 2, 1, 0, 0]),
      4,
    ),
  );
  geometry.setAttribute(
    "skinWeight",
    new THREE.Float32BufferAttribute(
      heights.flatMap((y) => [Math.abs(y), 1 - Math.abs(y), 0, 0]),
      4,
    ),
  );
  geometry.morphTargetsRelative = relative;
  geometry.morphAttributes.position = ["fat", "thin"].map((name) => {
    const values = geometry.attributes.position.array.map((value) => (relative ? 0 : value) + spread(0.4));
    return Object.assign(new THREE.BufferAttribute(values, 3), { name });
  });
  if (!indexed) geometry = geometry.toNonIndexed();
  geometry.morphAttributes.position.forEach((target, i) => (target.name = ["fat", "thin"][i]));

  const mesh = Object.assign(new THREE.SkinnedMesh(geometry, basic()), { name: "Column" });
  const bones = ["low", "mid.1", "top"].map((name) => Object.assign(new THREE.Bone(), { name }));
  const root = new THREE.Group().add(mesh, bones[0].add(bones[1].add(bones[2])));
  for (const object of [root, mesh, ...bones]) {
    object.position.set(spread(1), spread(1), spread(1));
    object.rotation.set(spread(1), spread(1), spread(1));
  }
  mesh.scale.set(1, 2, 0.5);
  root.updateMatrixWorld();
  mesh.bind(new THREE.Skeleton(bones));
  mesh.morphTargetInfluences[1] = 0.4;
  bones[1].rotation.z += 0.5;
  return { root, mesh };
}

const { VectorKeyframeTrack: Vectors, NumberKeyframeTrack: Numbers, QuaternionKeyframeTrack: Turns } = THREE;
const CLIPS = {
  whole: [
    new Turns("mid.1.quaternion", [0, 1], [0, 0, 0, 1, 0.6, 0, 0, 0.8]),
    new Vectors("low.position", [0.2, 0.9], [0, 0, 0, 1, 2, 3]),
    new Vectors(".scale", [0, 0.5], [1, 1, 1, 2, 1, 1], THREE.InterpolateDiscrete),
    new Numbers("Column.morphTargetInfluences", [0, 1], [0, 1, 1, 0]),
  ],
  parts: [
    new Numbers("top.position[x]", [0, 0.5, 1], [0, 1, 0]),
    new Numbers("top.position[y]", [0, 0.6], [0, 1], THREE.InterpolateDiscrete),
    new Numbers("low.rotation[y]", [0, 1], [0, 7]),
    new Numbers("Column.morphTargetInfluences[fat]", [0, 0.7], [0, 1]),
    new Vectors("Column.bones[mid.1].scale", [0, 1], [1, 1, 1, 2, 2, 2]),
  ],
  "smooth and overlong": [
    new Vectors("low.position", [-1, 0.4, 1, 3], [0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1], THREE.InterpolateSmooth),
  ],
};

test.each([
  { relative: true, indexed: true },
  { relative: false, indexed: false },
])("skins, morphs and clips put every vertex where three does: %j", async (options) => {
  const { fromThree, warnings } = await startFormats();
  for (const [name, tracks] of Object.entries(CLIPS)) {
    const { root, mesh } = column(options);
    root.animations = [new THREE.AnimationClip(name, 1.5, tracks)];
    const model = fromThree(root);
    expect(model.animations).toMatchObject([{ name, duration: 1.5 }]);
    expect(model.getNode("Column").morphNames).toEqual(["fat", "thin"]);
    expectClose(cornersOf(model), posedCorners(mesh));
    const mixer = new THREE.AnimationMixer(root);
    mixer.clipAction(root.animations[0]).setLoop(THREE.LoopOnce).play();
    for (const time of [0.11, 0.57, 0.83, 1.3]) {
      mixer.setTime(time);
      model.playAnimation(name, { time }).updateAnimation(0);
      // Curves are followed by straight lines, 60 to a second.
      expectClose(cornersOf(model), posedCorners(mesh), name.startsWith("smooth") ? 1e-3 : 1e-4);
    }
  }
  expect(warnings).toEqual([]);
});

test("a detached skin, and one whose bones lie outside the object, stand where three has them", async () => {
  const { fromThree } = await startFormats();
  const { root, mesh } = column({ relative: true, indexed: true });
  root.position.set(0, 0, 0);
  root.rotation.set(0, 0, 0);
  expectClose(cornersOf(fromThree(mesh)), posedCorners(mesh));
  mesh.bindMode = "detached";
  mesh.bind(mesh.skeleton, mesh.bindMatrix.clone());
  mesh.position.x += 2;
  expectClose(cornersOf(fromThree(root)), posedCorners(mesh));
});

test("interleaved and normalized attributes, a draw range and a matrix count", async () => {
  const { fromThree } = await startFormats();
  const numbers = Int16Array.from({ length: 36 }, (_, i) => (i * i * 97) % 30000);
  const position = new THREE.InterleavedBufferAttribute(new THREE.InterleavedBuffer(numbers, 4), 3, 1, true);
  const mesh = square(basic(), new THREE.BufferGeometry().setAttribute("position", position));
  mesh.geometry.setDrawRange(3, 4);
  mesh.matrixAutoUpdate = false;
  mesh.matrix.makeRotationY(1).setPosition(1, 2, 3);
  expectClose(cornersOf(fromThree(mesh)), posedCorners(mesh).slice(9, 18));
});

test("names, user data and visibility are kept", async () => {
  const { fromThree, warnings } = await startFormats();
  const hidden = Object.assign(square(basic()), { name: "Spare sword", visible: false, userData: { damage: 3 } });
  hidden.userData.owner = hidden.userData;
  const model = fromThree(Object.assign(new THREE.Group().add(hidden), { name: "Kit", userData: { tags: ["a"] } }));
  expect([model.name, model.userData]).toEqual(["Kit", { tags: ["a"] }]);
  const node = model.getNode("Spare sword");
  expect([node.visible, node.userData, cornersOf(model).length]).toEqual([false, { damage: 3 }, 0]);
  node.visible = true;
  expect(cornersOf(model)).toHaveLength(18);
  expect(warnings).toEqual([expect.stringContaining('userData.owner of "Spare sword" is left out')]);
});

test("groups, vertex colours, instances, sides, lines and points are drawn", async () => {
  const stage = await startFormats();
  const halves = new THREE.PlaneGeometry(4, 1, 2).translate(0, 1.5, 0);
  halves.setAttribute("color", new THREE.Uint8BufferAttribute(Array(6).fill([255, 0, 255]).flat(), 3, true));
  halves.addGroup(0, 6, 1);
  halves.addGroup(6, 6, 0);
  const copies = new THREE.InstancedMesh(new THREE.PlaneGeometry(1, 1), basic({ color: 0xffff00 }), 3);
  copies.count = 2;
  for (const i of [0, 1, 2]) {
    copies.setMatrixAt(i, new THREE.Matrix4().makeTranslation(i - 1.5, 0.5, 0));
    copies.setColorAt(i, new THREE.Color(i, 0.5, 1));
  }
  const back = (x, turn) =>
    square(basic({ side: THREE.BackSide }), new THREE.PlaneGeometry(1, 1).rotateY(turn).translate(x, -0.5, 0));
  const through = (...places) =>
    new THREE.BufferGeometry().setFromPoints(places.map((place) => new THREE.Vector3(...place, 0)));
  const loop = new THREE.LineLoop(
    through([-2, -1.47], [0, -1.9], [2, -1.47]),
    new THREE.LineBasicMaterial({ color: "lime" }),
  );
  const points = new THREE.Points(through([1.53, -0.53]), new THREE.PointsMaterial({ color: "blue" }));
  const striped = square([basic({ color: "lime" }), basic({ vertexColors: true })], halves);
  await stage.show(
    stage.fromThree(new THREE.Group().add(striped, copies, back(-1.5, 0), back(-0.5, Math.PI), loop, points)),
  );
  for (const [x, y, color] of [
    [-1, 1.5, [1, 0, 1]],
    [1, 1.5, [0, 1, 0]],
    [-1.5, 0.5, [0, 0.5, 0]],
    [-0.5, 0.5, [1, 0.5, 0]],
    [0.5, 0.5, 0],
    [-1.5, -0.5, 0],
    [-0.5, -0.5, 1],
    [0, -1.47, [0, 1, 0]],
    [1.53, -0.53, [0, 0, 1]],
  ]) {
    expectColor(stage.at(x, y), color);
  }
});

test("a texture is sampled where three's transformUv says, for any wrap, transform and flip", async () => {
  const stage = await startFormats();
  const SIDE = 4;
  const texel = (x, y) => [80 * x, 80 * y, 128, 255];
  const image = stage.image(SIDE, SIDE, texel);
  const canvas = new stage.engine.OffscreenCanvas(SIDE, SIDE);
  canvas.getContext("2d").drawImage(image, 0, 0);
  const linear = Float32Array.from(image.data, (byte, i) => (i % 4 === 3 ? 1 : toLinear(byte)));
  const textures = [
    () => new THREE.Texture(image),
    () => new THREE.CanvasTexture(canvas),
    () =>
      Object.assign(new THREE.DataTexture(Uint8Array.from(image.data), SIDE, SIDE), {
        colorSpace: THREE.SRGBColorSpace,
      }),
    () => new THREE.DataTexture(linear, SIDE, SIDE, THREE.RGBAFormat, THREE.FloatType),
  ];
  const wraps = [THREE.RepeatWrapping, THREE.ClampToEdgeWrapping, THREE.MirroredRepeatWrapping];
  const random = THREE.MathUtils.seededRandom;
  random(3);
  let checked = 0;
  for (let i = 0; i < 24; i++) {
    const map = textures[i % 4]();
    Object.assign(map, { magFilter: THREE.NearestFilter, minFilter: THREE.NearestFilter });
    if (i >= 4) {
      Object.assign(map, {
        wrapS: wraps[i % 3],
        wrapT: wraps[(i >> 1) % 3],
        flipY: random() < 0.5,
        rotation: i >= 12 ? 6 * random() : 0,
      });
      map.repeat.set(4 * random() - 2, 4 * random() - 2);
      if (i >= 18) map.repeat.y = map.repeat.x;
      map.offset.set(random(), random());
      map.center.set(random(), random());
    }
    await stage.show(stage.fromThree(square(basic({ map }))));
    for (let k = 0; k < 20; k++) {
      const [u, v] = [random(), random()].map((share) => (Math.floor(64 * share) + 0.5) / 64);
      const place = map.transformUv(new THREE.Vector2(u, v)).multiplyScalar(SIDE).toArray();
      const [x, y] = place.map((value) => Math.min(Math.floor(value), SIDE - 1));
      if (place.some((value) => value > 0 && value < SIDE && Math.abs(value - Math.round(value)) < 0.01)) continue;
      expectColor(stage.at(4 * u - 2, 4 * v - 2), texel(x, y).slice(0, 3).map(toLinear));
      checked++;
    }
  }
  expect(checked).toBeGreaterThan(400);
});

describe("materials", () => {
  const flat = (...rgba) => new THREE.DataTexture(Uint8Array.of(...rgba), 1, 1);
  async function litBy(direction) {
    const stage = await startFormats();
    stage.ambient(0);
    stage.sun(direction, Math.PI);
    return async (material) => (await stage.show(stage.fromThree(square(material))), stage.at(0, 0));
  }

  test("Lambert is matte, and emission, opacity and cut-outs count", async () => {
    const draw = await litBy([0, 3, 4]);
    expectColor(await draw(new THREE.MeshLambertMaterial({ color: new THREE.Color(0.5, 0.25, 0) })), [0.4, 0.2, 0]);
    expectColor(
      await draw(new THREE.MeshLambertMaterial({ color: 0, emissive: "red", emissiveIntensity: 0.3 })),
      [0.3, 0, 0],
    );
    expectColor(await draw(basic({ opacity: 0.5 })), 1);
    expectColor(await draw(basic({ opacity: 0.5, transparent: true, alphaMap: flat(0, 102, 0, 0) })), 0.2);
    expectColor(await draw(basic({ map: flat(255, 255, 255, 100), alphaTest: 0.5 })), 0);
  });

  test("blending and the depth settings count, in a clone too", async () => {
    const stage = await startFormats();
    const glow = square(basic({ color: "lime", blending: THREE.AdditiveBlending, depthTest: false })).translateZ(-1);
    await stage.show(stage.fromThree(new THREE.Group().add(square(basic({ color: "red" })), glow)).clone());
    expectColor(stage.at(0, 0), [1, 1, 0]);
  });

  test("maps of roughness and metalness act as the numbers do, and so does a shininess", async () => {
    const draw = await litBy([0, 1, 4]);
    const standard = (options) => draw(new THREE.MeshStandardMaterial({ color: 0x884422, ...options }));
    const plain = await standard({ roughness: 0.4, metalness: 0.6 });
    expectClose(
      await standard({ metalness: 1, roughnessMap: flat(9, 102, 9, 9), metalnessMap: flat(9, 9, 153, 9) }),
      plain,
      1,
    );
    expectClose(await standard({ metalness: 0.6, roughnessMap: flat(9, 102, 9, 9) }), plain, 1);
    expectClose(
      await draw(new THREE.MeshPhongMaterial({ color: 0x884422, shininess: 30 })),
      await standard({ roughness: 0.5 }),
      1,
    );
    const coated = await draw(
      new THREE.MeshPhysicalMaterial({ color: 0x884422, clearcoat: 1, clearcoatRoughness: 0.4 }),
    );
    expect(coated[2] - (await standard({}))[2]).toBeGreaterThan(20);
  });

  test.each([true, false])("a normal map's green points along v, with flipY %s", async (flipY) => {
    const draw = await litBy([0, 1, 0]);
    const normalMap = Object.assign(flat(128, 204, 230, 255), { flipY });
    expectColor(await draw(new THREE.MeshLambertMaterial({ normalMap })), 0.6, 2);
    expectColor(await draw(new THREE.MeshLambertMaterial({ normalMap, normalScale: new THREE.Vector2(1, -1) })), 0);
  });

  test.each([true, false])("a bump map that falls along v faces up, with flipY %s", async (flipY) => {
    const draw = await litBy([0, 1, 0]);
    const heights = Uint8Array.from({ length: 32 }, (_, i) => 30 * (flipY ? i >> 2 : 7 - (i >> 2)));
    const bumpMap = Object.assign(new THREE.DataTexture(heights, 1, 8), { flipY });
    expectColor(await draw(new THREE.MeshLambertMaterial({ bumpMap, bumpScale: (0.75 * 255) / 30 })), 0.6, 2);
  });
});

test("what cannot be converted is an error or a warning that says why", async () => {
  const { fromThree, engine, warnings } = await startFormats();
  for (const wrong of [undefined, {}, new engine.Object3D(), new THREE.BoxGeometry()]) {
    expect(() => fromThree(wrong)).toThrow("fromThree: object must be an Object3D of three.js");
  }
  const mesh = Object.assign(square(basic({ map: new THREE.Texture() })), { name: "Wall" });
  mesh.animations = [new THREE.AnimationClip("fade", 1, [new Numbers(".material.opacity", [0], [1])])];
  fromThree(mesh.add(new THREE.Sprite()));
  expect(warnings).toEqual(
    [/it has no image/, /a Sprite cannot be converted/, /".material.opacity" is left out/].map((one) =>
      expect.stringMatching(one),
    ),
  );
  mesh.geometry.attributes.position.setX(0, NaN);
  expect(() => fromThree(mesh)).toThrow('fromThree: "Wall" has a vertex that is missing or not a finite number');
  mesh.geometry.index.setX(0, 9);
  expect(() => fromThree(mesh)).toThrow('fromThree: "Wall" uses vertex 9, but has only 4');
  expect(fromThree(new THREE.Group()).meshes).toEqual([]);
});
