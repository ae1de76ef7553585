import { BoxGeometry, PlaneGeometry } from "three";
import { GltfBuilder } from "../support/gltf-builder.js";
import { seeded } from "../support/seeded.js";
import { startStage } from "../support/stage.js";
import { rayOf, vector } from "./reference.js";

const SIDE = 5;
const places = (size) => Array.from({ length: SIDE ** 2 }, (_, i) => [(i % SIDE) * size, Math.floor(i / SIDE) * size]);

function gltfTiles(engine, size, geometry, shift) {
  const file = new GltfBuilder();
  const attributes = { POSITION: file.accessor("VEC3", geometry.attributes.position.array) };
  const indices = file.accessor("SCALAR", Uint32Array.from(geometry.index.array));
  const mesh = file.add("meshes", { primitives: [{ attributes, indices }] });
  for (const [x, z] of places(size)) file.add("nodes", { mesh, translation: [x + shift, 0, z] });
  return [engine.gltfLoader.loadModelFromMemory(file.glb()).setPosition(-shift, 0, 0)];
}

/** Each makes square tiles whose tops are at y = 0. */
const KINDS = {
  boxes: ({ SimpleModel }, size) =>
    places(size).map(([x, z]) => new SimpleModel().createBox(size, 0.2, size).setPosition(x, -0.1, z)),
  "scaled cubes": ({ SimpleModel }, size) =>
    places(size).map(([x, z]) =>
      new SimpleModel().createBox(1, 1, 1).setScale(size, 0.3, size).setPosition(x, -0.15, z),
    ),
  planes: ({ SimpleModel }, size) =>
    places(size).map(([x, z], i) =>
      new SimpleModel()
        .createPlane(size, size)
        .setPosition(x, 0, z)
        .rotateX(-Math.PI / 2)
        .rotateZ((i * Math.PI) / 2),
    ),
  "glTF boxes 30 m out in their model": (engine, size) =>
    gltfTiles(engine, size, new BoxGeometry(size, 0.2, size).translate(0, -0.1, 0), 30.1),
  "glTF planes of 20,000 triangles": (engine, size) =>
    gltfTiles(engine, size, new PlaneGeometry(size, size, 100, 100).rotateX(-Math.PI / 2), 0),
};

describe.each([0, 1e4, 1e6])("%d m from the origin", (out) => {
  test.each(Object.keys(KINDS))("rays, spheres and picks meet the top of a floor of %s on its joins", async (kind) => {
    const stage = await startStage();
    const { engine } = stage;
    const random = seeded(out + kind.length);
    for (let round = 0; round < 6; round++) {
      const size = random.between(0.4, 3);
      const floor = new engine.Object3D().add(...KINDS[kind](engine, size)).setPosition(out, out / 7, -out / 3);
      if (round > 0) floor.rotateY(random.between(0, 7));
      if (round > 2) floor.rotateX(random.between(0, 7)).setScale(random.between(0.5, 2), 1.3, round > 4 ? -0.7 : 0.7);
      const level = new engine.BoundingVolumeHierarchy([floor]);
      const up = vector(0, 1, 0).applyQuaternion(floor.quaternion);
      const join = () => (Math.floor(random() * (SIDE - 1)) + 0.5) * size;
      const targets = Array.from({ length: 150 }, (_, i) => {
        const along = i % 3 === 0 ? join() : random() * (SIDE - 1) * size;
        return floor.localToWorld(i % 2 ? vector(join(), 0, along) : vector(along, 0, join()));
      });
      const rays = targets.map((target, i) => {
        const slant = i % 5 < 2 ? 0 : 4 * random();
        const direction = vector(slant * random.between(-1, 1), -1, slant * random.between(-1, 1));
        direction.normalize().applyQuaternion(floor.quaternion);
        return { origin: target.clone().addScaledVector(direction, -2), direction };
      });
      const isTop = (hit) => hit && Math.abs(hit.distance - 2) < 1e-4 && up.dot(hit.normal) > 0.9999;
      expect(rays.filter((ray) => !isTop(level.intersect(ray)))).toEqual([]);
      const many = level.intersectMany(Float64Array.from(rays.flatMap((ray) => [...ray.origin, ...ray.direction])));
      expect([...many].filter((distance) => !(Math.abs(distance - 2) < 1e-4))).toEqual([]);
      const contacts = targets.map((at) =>
        level.collide({ position: at.clone().addScaledVector(up, 0.3), radius: 0.5 }),
      );
      expect(contacts.filter((c) => !(Math.abs(c?.depth - 0.2) < 1e-4 && up.dot(c.normal) > 0.9999))).toEqual([]);

      stage.scene.add(floor);
      for (const i of [0, 1, 2, 3]) {
        stage.camera = new engine.PerspectiveCamera().setPosition(rays[i].origin).lookAt(targets[i]);
        stage.camera.setQuaternion(floor.quaternion.clone().setFromUnitVectors(vector(0, 0, -1), rays[i].direction));
        await stage.draw();
        expect(engine.gamePlayer.pickObject(32, 32)).not.toBeNull();
      }
      floor.removeFromParent();
    }
  });
});

test.each([0.1, 1, 100])("a gap of 0.2 mm between tiles of %d m lets a ray through", async (size) => {
  const { engine } = await startStage();
  const tile = (side) =>
    new engine.SimpleModel()
      .createBox(1, 1, 1)
      .setScale(size, 1, size)
      .setPosition(side * (size / 2 + 1e-4), 0, 0);
  const level = new engine.BoundingVolumeHierarchy([tile(-1), tile(1)]);
  expect(level.intersect(rayOf([0, 2, 0], [0, -1, 0]))).toBeNull();
  expect(level.intersect(rayOf([1.1e-4, 2, 0], [0, -1, 0])).distance).toBeCloseTo(1.5, 6);
});

test.each([0.2, 0.3, 0.7])("a ray from the top of a box %d thick hits the top", async (thickness) => {
  const { engine } = await startStage();
  const box = new engine.SimpleModel().createBox(1, thickness, 1).setPosition(0, -thickness / 2, 0);
  expect(new engine.BoundingVolumeHierarchy([box]).intersect(rayOf([0.1, 0, 0.2], [0, -1, 0])).distance).toBeCloseTo(
    0,
    6,
  );
});

test.each([-50, -20, 0.1])("an orthographic camera's rays start no later than its near plane at %d", async (near) => {
  const { engine } = await startStage();
  const camera = new engine.OrthographicCamera(-8, 8, 6, -6, near, 50).setPosition(1, 1, 1).lookAt(0, 0, 0);
  const random = seeded(1);
  for (let i = 0; i < 20; i++) {
    const [x, y] = [random(), random()];
    const start = camera.worldToLocal(camera.getRay(64 * x, 64 * y).origin);
    expect([...start]).toEqual([16 * x - 8, 6 - 12 * y, Math.max(-near, 0)].map((value) => expect.closeTo(value, 9)));
  }
});
