import { Box3, MathUtils, OrbitControls, Vector3, view } from "gameplayer";

const FIELD_OF_VIEW = 30;
/** From the model to the camera. glTF's models face +Z. */
const BACK = new Vector3(0.55, 0.38, 1).normalize();
const RIGHT = new Vector3(0, 1, 0).cross(BACK).normalize();
const UP = BACK.clone().cross(RIGHT);
/** How much of the picture the bounds may fill. */
const FILL = 0.92;

/** An orbiting camera whose every distance follows the size of what it shows. */
export class Framing {
  readonly camera = new PerspectiveCamera(FIELD_OF_VIEW);
  readonly #controls = new OrbitControls(this.camera, view);
  readonly #centre = new Vector3();
  readonly #half = new Vector3(1, 1, 1);
  #movedByUser = false;

  constructor() {
    this.#controls.addEventListener("start", () => (this.#movedByUser = true));
  }

  frame(bounds: Box3): void {
    bounds.getCenter(this.#centre);
    bounds.getSize(this.#half).multiplyScalar(0.5);
    if (!(this.#half.length() > 0)) this.#half.setScalar(1);
    this.reset();
  }

  /** Goes back to the first view, as near as keeps each corner of the bounds in the picture. */
  reset(): void {
    const slope = Math.tan(MathUtils.degToRad(FIELD_OF_VIEW / 2)) * FILL;
    let distance = this.#half.length() * 1.1;
    for (let i = 0; i < 8; i++) {
      const corner = new Vector3(i & 1 ? 1 : -1, i & 2 ? 1 : -1, i & 4 ? 1 : -1).multiply(this.#half);
      const reach = Math.max(Math.abs(corner.dot(RIGHT)) / this.camera.aspect, Math.abs(corner.dot(UP)));
      distance = Math.max(distance, corner.dot(BACK) + reach / slope);
    }
    this.#controls.minDistance = distance / 1000;
    this.#controls.maxDistance = distance * 20;
    this.#controls.target.copy(this.#centre);
    this.camera.setPosition(this.#centre.clone().addScaledVector(BACK, distance));
    this.#movedByUser = false;
  }

  update(aspect: number): void {
    const { camera } = this;
    if (aspect !== camera.aspect) {
      camera.aspect = aspect;
      if (!this.#movedByUser) this.reset();
    }
    this.#controls.update();
    camera.near = this.#controls.getDistance() / 100;
    camera.far = this.#controls.getDistance() + camera.position.distanceTo(this.#centre) + 10 * this.#half.length();
    camera.updateProjectionMatrix();
  }
}
