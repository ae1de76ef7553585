import { Vector3 } from "gameplayer";

/** Where the camera stands and what it looks at, counted from the fox's feet. A close-up leaves room for the menu. */
const CHASE = { eye: new Vector3(0, 6.2, 9), aim: new Vector3(0, 0.6, -1.2) };
const CLOSE_UP = { eye: new Vector3(-1.2, 2, 5.2), aim: new Vector3(-1.35, 0.85, 0) };
/** The camera watches a fall rather than joining it. */
const LOWEST = 0;

/** Trails a point. It always looks north, so that "up" on the stick is up on the screen. */
export class FollowCamera {
  readonly camera = new PerspectiveCamera(40, 1, 0.5, 90);
  readonly #subject: Vector3;
  readonly #aim = new Vector3();

  constructor(subject: Vector3) {
    this.#subject = subject;
    this.update(Infinity, true);
  }

  fit(width: number, height: number): void {
    this.camera.aspect = width / height;
    this.camera.updateProjectionMatrix();
  }

  update(seconds: number, isCloseUp: boolean): void {
    const { eye, aim } = isCloseUp ? CLOSE_UP : CHASE;
    const feet = new Vector3(this.#subject.x, Math.max(this.#subject.y, LOWEST), this.#subject.z);
    const share = 1 - Math.exp(-4 * seconds);
    this.camera.position.lerp(feet.clone().add(eye), share);
    this.camera.lookAt(this.#aim.lerp(feet.add(aim), share));
  }
}
