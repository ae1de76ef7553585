import { Vector3 } from "gameplayer";
import { place } from "../showcase/props.js";
import { BURRS, FERRY, GEMS, ISLETS, SPRING, WALLS } from "./layout.js";
import { paintGlow } from "./pictures.js";

const GOLDEN_ANGLE = 2.4;

/** The islets and all that is on them. Everything moves as a function of `time` alone. */
export class Level {
  readonly solids: BoundingVolumeHierarchy;
  readonly ferry: GLTFModel;
  /** How far the ferry went along X in the last update. */
  ferryShift = 0;
  readonly spring: GLTFModel;
  /** For each islet, where a fox that falls off it returns. */
  readonly havens = new Map<Object3D, Vector3>();
  /** A gem that has been collected is hidden. */
  readonly gems: GLTFModel[];
  readonly burrs: GLTFModel[];
  #time = 0;

  constructor(scene: Scene) {
    for (const islet of ISLETS) {
      const model = place(scene, "islet", islet);
      model.castShadow = false;
      this.havens.set(model, new Vector3(...islet.haven));
      const { x, y, z, size = 1 } = islet;
      for (let i = 0; i < Math.floor(size * 1.7); i++) {
        const [angle, out] = [i * GOLDEN_ANGLE + x + 1, size * (0.6 + 0.13 * i)];
        const spot = { x: x + out * Math.sin(angle), y, z: z + out * Math.cos(angle), size: 1.5 };
        place(scene, i === 1 ? "daisy" : "grass", spot);
      }
    }
    this.ferry = place(scene, "islet", FERRY);
    this.ferry.name = "Ferry";
    this.spring = place(scene, "mushroom", SPRING);
    const walls = WALLS.map(([name, placement]) => place(scene, name, placement));
    this.solids = new BoundingVolumeHierarchy([...this.havens.keys(), this.ferry, this.spring, ...walls]);

    const glow = paintGlow();
    this.gems = GEMS.map(([x, y, z]) => {
      const halo = new Sprite(glow).setColor(1, 0.7, 0.2).setScale(0.8, 0.8, 1);
      halo.blending = "additive";
      halo.opacity = 0.5;
      return place(scene, "gem", { x, y, z, size: 1.4 }).add(halo);
    });
    this.burrs = BURRS.map(() => place(scene, "burr", { x: 0, z: 0 }));
    for (const burr of this.burrs) burr.name = "Burr";
    this.reset();
  }

  reset(): void {
    this.#time = 0;
    for (const gem of this.gems) gem.visible = true;
    this.update(0);
  }

  update(seconds: number): void {
    const time = (this.#time += seconds);
    const ferryX = FERRY.x + FERRY.reach * Math.sin((2 * Math.PI * time) / FERRY.period);
    this.ferryShift = ferryX - this.ferry.position.x;
    this.ferry.position.x = ferryX;
    this.solids.update(this.ferry);

    this.gems.forEach((gem, i) => {
      gem.position.y = GEMS[i][1] + 0.08 * Math.sin(2.5 * time + i);
      gem.rotation.y = 1.6 * time + i;
    });
    BURRS.forEach(({ centre: [x, y, z], radii: [wide, deep], pace, start }, i) => {
      const [sin, cos] = [Math.sin(start + pace * time), Math.cos(start + pace * time)];
      this.burrs[i].setPosition(x + wide * sin, y + 0.36 + 0.12 * Math.abs(Math.sin(7 * time)), z + deep * cos);
      this.burrs[i].rotation.y = Math.atan2(wide * cos, -deep * sin);
    });
  }
}
