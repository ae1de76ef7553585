import { boolean } from "../core/checks.js";
import { alive, classOf } from "../core/engine-object.js";
import { noteChange } from "./changes.js";
import { BOUNDS, CLIENT, CONTENT } from "./protocol.js";
import type { Rect } from "./rect.js";
import { SizedElement } from "./sized-element.js";

/** An invisible box, 100 by 40 units by default, which places and clips the elements that have it as their `block`. */
export class UIBlock extends SizedElement {
  #scissorEnabled = true;

  constructor() {
    super(100, 40);
  }

  /** Whether its client box clips what lies in it. True by default. */
  get scissorEnabled(): boolean {
    return alive(this).#scissorEnabled;
  }
  set scissorEnabled(isOn: boolean) {
    alive(this).#scissorEnabled = boolean(`${classOf(this)}.scissorEnabled`, "the value", isOn);
    noteChange();
  }

  /** @internal What clips its children, in units from its origin. */
  [CLIENT](): Rect {
    return this[BOUNDS]();
  }

  /** @internal What its children count from and align to. */
  [CONTENT](client: Rect): Rect {
    return client;
  }
}
