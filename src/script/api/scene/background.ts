import { Resource } from "../core/resource.js";

/** What a scene shows behind its models. It gives no light. */
export abstract class Background extends Resource {
  /** Always true. */
  get isBackground(): true {
    return true;
  }
}
