import type { Handle } from "../../../common/addon/world.js";
import { amount } from "../core/checks.js";
import { world } from "../core/engine.js";
import { checkVolume, mixTime, playing } from "./mixer.js";

/** The volume of a voice, a stream or a bus. The addon moves it; this tells where it has got to. */
export class Fader {
  #from = 1;
  #to = 1;
  #start = 0;
  #seconds = 0;
  #settle: ((hasArrived: boolean) => void) | undefined;

  /** Without a handle there is nothing left to hear. */
  constructor(private handle: Handle | undefined) {}

  get volume(): number {
    const share = this.#share();
    return share === 1 ? this.#to : this.#from + (this.#to - this.#from) * share;
  }

  set(where: string, volume: unknown): void {
    this.#move(checkVolume(where, volume), 0);
  }

  fadeTo(where: string, volume: unknown, seconds: unknown): Promise<boolean> {
    const [to, duration] = [checkVolume(where, volume), amount(where, "seconds", seconds)];
    this.#move(to, this.handle === undefined ? 0 : duration);
    if (this.#seconds === 0) return Promise.resolve(this.handle !== undefined);
    playing.set(this, () => this.#share() === 1 && this.#endFade());
    return new Promise((resolve) => (this.#settle = resolve));
  }

  /** Goes on with another strip. */
  moveTo(handle: Handle): void {
    this.handle = handle;
    world.fadeStrip(handle, this.volume, this.#to, (1 - this.#share()) * this.#seconds);
  }

  /** Keeps the volume that it has come to. */
  close(): void {
    this.handle = undefined;
    this.#move(this.volume, 0);
  }

  #share(): number {
    const ROUNDING = 1e-9;
    if (this.#seconds === 0) return 1;
    const passed = mixTime() - this.#start;
    return passed >= this.#seconds - ROUNDING ? 1 : passed / this.#seconds;
  }

  #move(to: number, seconds: number): void {
    this.#endFade();
    this.#from = this.volume;
    this.#to = to;
    this.#seconds = seconds;
    if (seconds > 0) this.#start = mixTime();
    if (this.handle !== undefined) world.fadeStrip(this.handle, this.#from, to, seconds);
  }

  #endFade(): void {
    this.#settle?.(this.#share() === 1);
    this.#settle = undefined;
    playing.delete(this);
  }
}
