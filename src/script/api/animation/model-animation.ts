import { world } from "../core/engine.js";
import { IS_DISPOSED } from "../core/engine-object.js";
import type { Object3D } from "../scene/object3d.js";
import { AnimationAction } from "./animation-action.js";
import type { BoundClip } from "./bound-clip.js";
import type { ModelPose } from "./model-pose.js";
import { Playback } from "./playback.js";
import { RootMotion } from "./root-motion.js";
import { WHOLE_MODEL } from "./steps.js";

/** All that a model keeps once something animates it. */
export class ModelAnimation {
  readonly playback: Playback;
  #actions: Map<BoundClip, AnimationAction> | undefined;
  #rootMotion: RootMotion | undefined;

  constructor(
    private readonly model: Object3D,
    private readonly pose: ModelPose,
  ) {
    this.playback = new Playback(pose);
  }

  /** A node's index, or WHOLE_MODEL for none. */
  get root(): number {
    return this.#rootMotion?.node ?? WHOLE_MODEL;
  }
  set root(node: number) {
    world.setRootMotion(this.pose.model, node);
    this.#rootMotion = node === WHOLE_MODEL ? undefined : new RootMotion(this.model, node);
  }

  actionFor(clip: BoundClip): AnimationAction {
    let action = (this.#actions ??= new Map()).get(clip);
    if (!action || action[IS_DISPOSED]) {
      this.#actions.set(clip, (action = new AnimationAction(this.playback, this.playback.actionOf(clip))));
    }
    return action;
  }

  update(seconds: number | undefined): void {
    this.playback.update(seconds, this.#rootMotion);
  }

  release(): void {
    this.playback.close();
    for (const action of this.#actions?.values() ?? []) action.dispose();
  }
}
