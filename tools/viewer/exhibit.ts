import { Box3, loadModel } from "gameplayer";

/** The clip that stands for the rest pose. */
export const REST = -1;
/** How many poses of a clip its bounds are taken from. */
const POSES = 8;

/** A model in a scene, at rest or playing one clip. */
export class Exhibit {
  readonly clips: GLTFModel["animations"];
  readonly #scene: Scene;
  readonly #original: GLTFModel;
  #shown: GLTFModel | undefined;

  constructor(scene: Scene, path: string) {
    this.#scene = scene;
    this.#original = loadModel(path);
    this.clips = this.#original.animations;
  }

  /** The index of the clip that has a name, or else that number. */
  find(clip: string): number {
    const named = this.clips.findIndex(({ name }) => name === clip);
    if (named >= 0) return named;
    if (/^\d+$/.test(clip) && Number(clip) < this.clips.length) return Number(clip);
    const known = this.clips.map(({ name }, index) => `${index} "${name}"`).join(", ");
    throw new Error(`the model has no clip "${clip}"; ${known ? `its clips are ${known}` : "it has no clips"}`);
  }

  /** Starts a clip, and returns the bounds that the model keeps to during it. */
  play(clip: number, time = 0): Box3 {
    // A fresh clone is at rest, so nothing is left over from the clip before.
    this.#shown?.removeFromParent().dispose();
    const model = (this.#shown = this.#original.clone());
    this.#scene.add(model);
    if (clip === REST) return this.#bounds();
    const bounds = new Box3();
    const times = Array.from({ length: POSES }, (_, pose) => (this.clips[clip].duration * pose) / POSES);
    for (const start of [...times, time]) {
      model.playAnimation(clip, { time: start }).updateAnimation();
      bounds.union(this.#bounds());
    }
    return bounds;
  }

  update(): void {
    this.#shown?.updateAnimation();
  }

  dispose(): void {
    this.#shown?.removeFromParent().dispose();
    this.#original.dispose();
  }

  #bounds(): Box3 {
    const { minPos, maxPos } = this.#scene.getBoundingBox();
    return new Box3(minPos, maxPos);
  }
}
