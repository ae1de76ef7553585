import { MathUtils, Vector3 } from "gameplayer";
import { place } from "../showcase/props.js";
import { playSound } from "./audio.js";
import type { Intent } from "./controls.js";
import { START } from "./layout.js";
import type { Level } from "./level.js";

// Units and seconds.
const RUN_SPEED = 4.5;
const JUMP_SPEED = 8.2;
const SPRING_SPEED = 13;
const FALL_SPEED = 18;
const GRAVITY = 22;
const RADIUS = 0.3;
/** The heights of the two spheres that walls stop. What lies below them is stepped over. */
const SPHERES = [0.5, 1];
const STEP = 0.45;
/** A jump counts this long after leaving a ledge, or before landing. */
const JUMP_GRACE = 0.12;
const DOWN = new Vector3(0, -1, 0);

/** The part of the jump's clip that is in the air, slowed to last as long as a jump. */
const IN_THE_AIR = { time: 0.3, speed: 0.6, loop: false };

export class Fox {
  readonly model: GLTFModel;
  readonly #level: Level;
  readonly #velocity = new Vector3();
  readonly #haven = new Vector3();
  #ground: Object3D | undefined;
  #sinceGround = 0;
  #sinceJumpPress = Infinity;
  #clip = "";

  constructor(scene: Scene, level: Level) {
    this.model = place(scene, "fox", { x: 0, z: 0, size: 0.85 });
    this.model.name = "Fox";
    this.#level = level;
    this.reset();
  }

  get middle(): Vector3 {
    return new Vector3(0, 0.6, 0).add(this.model.position);
  }

  reset(): void {
    this.#haven.set(...START);
    this.rescue();
  }

  /** Stands it on the last islet that it trod, facing the camera. */
  rescue(): void {
    this.model.setPosition(this.#haven);
    this.model.rotation.y = 0;
    this.#velocity.set(0, 0, 0);
    this.#ground = undefined;
    this.#sinceJumpPress = Infinity;
  }

  knockBack(from: Vector3): void {
    this.#velocity.subVectors(this.model.position, from).setY(0).setLength(4);
    this.#leap(5);
  }

  /** Cross-fades to a clip, unless it already plays. */
  perform(clip: string): void {
    if (clip !== this.#clip) this.model.playAnimation(clip, { fade: 0.15, ...(clip === "Jump" && IN_THE_AIR) });
    this.#clip = clip;
  }

  update(seconds: number, intent: Intent): void {
    this.#steer(seconds, intent);
    this.#jump(seconds, intent.jumps);
    this.#velocity.y = Math.max(this.#velocity.y - GRAVITY * seconds, -FALL_SPEED);
    if (this.#ground === this.#level.ferry) this.model.position.x += this.#level.ferryShift;
    this.model.position.addScaledVector(this.#velocity, seconds);
    this.#land();
    this.#leaveWalls();

    const speed = Math.hypot(this.#velocity.x, this.#velocity.z);
    if (this.#sinceGround > JUMP_GRACE) this.perform("Jump");
    else this.perform(speed > 2.6 ? "Run" : speed > 0.4 ? "Walk" : "Idle");
  }

  #steer(seconds: number, { move }: Intent): void {
    const grip = this.#ground ? 14 : 7;
    this.#velocity.x = MathUtils.damp(this.#velocity.x, move.x * RUN_SPEED, grip, seconds);
    this.#velocity.z = MathUtils.damp(this.#velocity.z, move.y * RUN_SPEED, grip, seconds);
    if (move.lengthSq() === 0) return;
    const turn = Math.atan2(move.x, move.y) - this.model.rotation.y;
    this.model.rotation.y += MathUtils.damp(0, Math.atan2(Math.sin(turn), Math.cos(turn)), 14, seconds);
  }

  #jump(seconds: number, isPressed: boolean): void {
    this.#sinceJumpPress = isPressed ? 0 : this.#sinceJumpPress + seconds;
    this.#sinceGround = this.#ground ? 0 : this.#sinceGround + seconds;
    if (this.#ground === this.#level.spring) {
      this.#leap(SPRING_SPEED);
      playSound("spring");
    } else if (this.#sinceJumpPress < JUMP_GRACE && this.#sinceGround < JUMP_GRACE) {
      this.#leap(JUMP_SPEED);
      playSound("jump");
    }
  }

  #leap(speed: number): void {
    this.#velocity.y = speed;
    this.#ground = undefined;
    this.#sinceGround = this.#sinceJumpPress = Infinity;
  }

  #land(): void {
    const { position } = this.model;
    // While on the ground the ray reaches below the feet, so that they follow a slope down.
    const far = STEP + (this.#ground ? 0.15 : 0);
    const hit = this.#level.solids.intersect({ origin: new Vector3(0, STEP, 0).add(position), direction: DOWN, far });
    this.#ground = undefined;
    if (!hit || hit.normal.y < 0.6 || this.#velocity.y > 0) return;
    this.#ground = hit.object;
    position.y = hit.position.y;
    this.#velocity.y = 0;
    this.#haven.copy(this.#level.havens.get(hit.object) ?? this.#haven);
  }

  #leaveWalls(): void {
    const { position } = this.model;
    for (const height of SPHERES) {
      const contact = this.#level.solids.collide({ position: new Vector3(0, height, 0).add(position), radius: RADIUS });
      if (!contact) continue;
      position.addScaledVector(contact.normal, contact.depth);
      if (contact.normal.y < -0.7) this.#velocity.y = Math.min(this.#velocity.y, 0);
    }
  }
}
