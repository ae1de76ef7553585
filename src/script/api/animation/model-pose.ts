import type { Handle } from "../../../common/addon/world.js";
import { world } from "../core/engine.js";
import type { BoundClip } from "./bound-clip.js";
import { CHANNELS, type Target } from "./clip.js";
import type { FrameEntry } from "./frame.js";
import type { Rig } from "./rig.js";
import { steps } from "./steps.js";

const PATHS = CHANNELS.map(({ path }) => path);

/** Where each property starts among the numbers that the addon writes for a node. */
export const NODE_LAYOUT = { translation: 0, rotation: 3, scale: 7, weights: 10 } as const;

/** Something that must take in each new pose at once. */
export interface PoseFollower {
  follow(playing: readonly BoundClip[]): void;
}

/** The pose of one model, which the addon keeps: see native/animation/animator.h. */
export class ModelPose {
  /** Rises whenever anything but `write` may have changed it. */
  version = 0;
  follower: PoseFollower | undefined;

  constructor(
    readonly model: Handle,
    readonly rig: Rig,
  ) {}

  /** Applies the first `count` of `steps`. `travel` gets how far their root motion carries the model. */
  play(count: number, travel: Float32Array | undefined): void {
    world.playSteps(this.model, steps, count, travel);
    this.version++;
  }

  /** Keeps what a clip that has stopped was showing; with none, the whole pose. */
  hold(clip?: BoundClip): void {
    world.holdClip(this.model, clip?.handle ?? 0);
  }

  /** Takes a clip out of the pose at once. */
  drop(clip: BoundClip, mask: number): void {
    world.dropClip(this.model, clip.handle, mask);
    this.version++;
    this.follower?.follow([]);
  }

  setFrame(entries: readonly FrameEntry[]): void {
    const targets: number[] = [];
    const values: number[] = [];
    this.rig.match(entries, ({ path, value }, node) => {
      targets.push(node, PATHS.indexOf(path), value.length);
      for (const number of value) values.push(number);
    });
    world.setPose(this.model, new Uint32Array(targets), new Float32Array(values));
    this.version++;
    this.follower?.follow([]);
  }

  /** A script's own value for one property of a node. */
  write(node: number, path: Target["path"], value: Float32Array): void {
    world.writeModelNode(this.model, node, PATHS.indexOf(path), value);
  }
}
