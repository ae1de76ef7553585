import type { Handle } from "../../../common/addon/world.js";
import { alive, classOf, EngineObject, HANDLE, RELEASE } from "./engine-object.js";
import { NativeRef } from "./native-ref.js";

export const ADOPT = Symbol("adopt");

/** An engine object that stands for one native resource. */
export abstract class Resource extends EngineObject {
  #ref: NativeRef | undefined;

  /** @internal */
  get [HANDLE](): Handle {
    const ref = alive(this).#ref;
    if (!ref) throw new Error(`this ${classOf(this)} is empty`);
    return ref.handle;
  }

  /** @internal */
  [ADOPT](handle: Handle): this {
    this.#ref?.release();
    this.#ref = new NativeRef(handle);
    return this;
  }

  /** @internal */
  protected override [RELEASE](): void {
    this.#ref?.release();
  }
}
