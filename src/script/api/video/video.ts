import { requirePart } from "../../../common/disk/parts.js";
import { explainingFailure } from "../../../common/disk/errors.js";
import type { VideoReply } from "../../../common/video.js";
import { playing } from "../audio/mixer.js";
import { findMedia, Stream, type StreamSettings } from "../audio/stream.js";
import { amount, boolean } from "../core/checks.js";
import { beforeEachDrawing, frameNumber, host, warnOnce, world } from "../core/engine.js";
import { alive, classOf, RELEASE } from "../core/engine-object.js";
import { NativeRef } from "../core/native-ref.js";
import { TEXTURE, TextureSource } from "../images/texture-source.js";
import { Decoding } from "./decoding.js";
import { FrameQueue } from "./frame-queue.js";
import { VideoClock } from "./video-clock.js";

export const SOUND = Symbol("sound");

/** WebM rounds its times to milliseconds. */
const ROUNDING = 0.001;

const forgotten = new FinalizationRegistry<Decoding>((decoding) => decoding.close());

/** The last of the rising `times` that `seconds` has reached, or else the first. */
function indexAt(times: Float64Array, seconds: number): number {
  let [low, high] = [0, times.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (times[middle] <= seconds + ROUNDING) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** What `MMVideo` and `MMLazyVideo` have in common. Whatever shows it as a texture also shows its later frames. */
export abstract class Video extends TextureSource {
  readonly #name: string;
  readonly #width: number;
  readonly #height: number;
  readonly #times: Float64Array;
  readonly #decoding: Decoding;
  readonly #frames: FrameQueue;
  readonly #clock: VideoClock;
  readonly #texture: NativeRef;
  readonly #sound: Stream | undefined;
  /** So that all that is drawn in one frame shows one picture. */
  #updatedIn = -1;
  #stopUpdating: (() => void) | undefined;

  /** @internal */
  constructor(where: string, path: string, wantsSound: boolean, settings: StreamSettings) {
    super();
    requirePart("video");
    const file = findMedia(where, path);
    const decoding = (this.#decoding = new Decoding(path, file, wantsSound));
    const first = decoding.take(true);
    try {
      if (!first?.opened) throw new Error(`Cannot load ${path}: ${first?.fault}`);
      const { sound, duration } = first.opened;
      this.#sound =
        sound &&
        explainingFailure(`Cannot load ${path}: its sound cannot be played`, () => {
          return new Stream(path, sound.file, settings, { lead: sound.lead, duration });
        });
    } catch (error) {
      decoding.close();
      throw error;
    }
    forgotten.register(this, decoding);
    this.#name = path;
    ({ width: this.#width, height: this.#height, times: this.#times } = first.opened);
    this.#frames = new FrameQueue(decoding, this.#times.length);
    this.#clock = new VideoClock(first.opened.duration, settings.speed);
    this.#texture = new NativeRef(world.createMutableImage());
    this.#show(first);
  }

  /** In pixels. */
  get width(): number {
    return alive(this).#width;
  }

  /** In pixels. */
  get height(): number {
    return alive(this).#height;
  }

  /** In seconds, at speed 1. */
  get duration(): number {
    return alive(this).#clock.duration;
  }

  /** Whether it starts over at its end, with no gap. Default false. */
  get looping(): boolean {
    return alive(this).#clock.loops;
  }

  set looping(looping: boolean) {
    const loops = boolean(`${classOf(this)}.looping`, "looping", looping);
    const clock = alive(this).#clock.tick();
    clock.loops = loops;
    this.#sound?.setLooping(loops);
    if (clock.isPlaying && this.#sound?.status().isPlaying === false) this.#startSound();
  }

  /** False while it is paused, and once it has ended. */
  get isPlaying(): boolean {
    return alive(this).#clock.tick().isPlaying;
  }

  /** In seconds from the start. Setting it is the same as `setPosition`. */
  get position(): number {
    return alive(this).#clock.tick().position;
  }

  set position(seconds: number) {
    this.setPosition(seconds);
  }

  /** Plays on from `position`, or from the start if it has ended. */
  play(): void {
    if (this.isPlaying) return;
    if (this.#clock.position >= this.#clock.duration) this.setPosition(0);
    this.#clock.start();
    this.#startSound();
    this.#keepUpdating();
  }

  /** Stops, and keeps its position and its picture. */
  pause(): void {
    alive(this).#clock.tick().isPlaying = false;
    this.#sound?.pause();
  }

  /** Jumps to the frame of that time, playing or paused. A time past the end counts as the end. */
  setPosition(seconds: number): void {
    const time = amount(`${classOf(this)}.setPosition`, "seconds", seconds);
    alive(this).#clock.tick().jump(time);
    this.#frames.dropAhead();
    if (this.#clock.isPlaying) this.#startSound();
    this.#keepUpdating();
  }

  /** Brings the picture up to `position`. Drawing does that by itself, so no script needs to. */
  updateTexture(): void {
    const { position, round, isPlaying, loops } = alive(this).#clock.tick();
    const count = this.#times.length;
    const turn = round * count + indexAt(this.#times, position);
    const lastTurn = isPlaying ? (round + (loops ? 2 : 1)) * count - 1 : turn;
    this.#show(this.#frames.advance(turn, lastTurn, host.isRepeatable));
    this.#updatedIn = frameNumber;
  }

  /** @internal */
  get [SOUND](): Stream | undefined {
    return alive(this).#sound;
  }

  /** @internal */
  [TEXTURE](): NativeRef {
    alive(this).#update();
    return this.#texture.retain();
  }

  /** @internal */
  protected override [RELEASE](): void {
    this.#rest();
    this.#decoding.close();
    this.#sound?.close();
    this.#texture.release();
  }

  #show(reply: VideoReply | undefined): void {
    if (reply?.fault) warnOnce(`${this.#name} does not play whole: ${reply.fault}`);
    if (reply?.pixels) world.updateImage(this.#texture.handle, reply.pixels, this.#width, this.#height);
  }

  #startSound(): void {
    this.#sound?.seek(this.#clock.position);
    if (this.#clock.loops || this.#clock.position < this.#clock.duration) this.#sound?.play();
  }

  #update(): void {
    if (this.#updatedIn !== frameNumber) this.updateTexture();
  }

  #keepUpdating(): void {
    this.#updatedIn = -1;
    this.#stopUpdating ??= beforeEachDrawing(() => this.#update());
    playing.set(this, () => this.#keepStep());
  }

  /** The sound leads where it is heard, unless pictures must not depend on timing. */
  #keepStep(): void {
    const clock = this.#clock.tick();
    if (!clock.isPlaying) {
      this.updateTexture();
      if (this.#frames.isSettled) this.#rest();
    } else if (this.#sound?.isHeard && !host.isRepeatable) {
      const { isPlaying, position } = this.#sound.status();
      if (isPlaying) clock.follow(position);
    }
  }

  #rest(): void {
    this.#stopUpdating?.();
    this.#stopUpdating = undefined;
    playing.delete(this);
  }
}
