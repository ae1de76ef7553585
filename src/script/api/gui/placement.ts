import { IS_DISPOSED } from "../core/engine-object.js";
import { type Anchor, ANCHORS } from "./anchor.js";
import type { UIBlock } from "./block.js";
import { epoch, noteChange, revision } from "./changes.js";
import type { UIElement } from "./element.js";
import { Pair } from "./pair.js";
import { BOUNDS, CLIENT, CONTENT, FOOTPRINT, PLACEMENT } from "./protocol.js";
import { PixelBox, type Rect, type Size } from "./rect.js";
import type { Tile } from "./tile.js";

/** What a block or an area offers to the elements in it. */
export class Space {
  /** Where origins count from, in units from the area's corner. */
  x = 0;
  y = 0;
  box: Size = { width: 0, height: 0 };
  readonly clip = new PixelBox();
  isShown = true;
  isEnabled = true;
}

/** An area, as its elements know it. */
export interface Owner {
  readonly space: Space;
  /** Pixels a unit. */
  readonly scale: number;
  remove(element: UIElement): void;
}

const NOTHING: Rect = { x: 0, y: 0, width: 0, height: 0 };
const scratch = new PixelBox();

/** Where an element is: what the script has set, and what follows from that. */
export class Placement {
  readonly origin: Pair;
  /** Undefined until the script sets it. */
  anchor: Anchor | undefined;
  block: UIBlock | null = null;
  /** Whether any element has ever had it as its block. */
  hasHeld = false;
  owner: Owner | undefined;
  visible = true;
  enabled = true;
  /** Counts changes to the element's look. */
  version = 0;
  /** Counts changes to what is painted over it, which leave its tile as it is. */
  overlayVersion = 0;
  /** Kept while it shows. */
  tile: Tile | undefined;

  // `resolve` works out the rest.
  /** The origin, in units from the area's corner. */
  x = 0;
  y = 0;
  isShown = false;
  isEnabled = false;
  /** The space that it lies in. */
  outer!: Space;
  /** Its bounds in pixels, before clipping. Empty if it is hidden or its space is clipped away. */
  readonly pixels = new PixelBox();

  #inner: Space | undefined;
  #innerRevision = -1;
  #innerOwner: Owner | undefined;
  #revision = -1;
  #resolvedFor: Owner | undefined;
  #bounds: Rect | undefined;
  #boundsBox: Size = NOTHING;
  #boundsEpoch = 0;

  constructor(readonly element: UIElement) {
    this.origin = new Pair(element, "origin", 0, 0, noteChange);
  }

  invalidate(): void {
    this.version++;
    this.#bounds = undefined;
    noteChange();
  }

  invalidateOverlay(): void {
    this.overlayVersion++;
    noteChange();
  }

  /** A block need not be in its children's area, so the area is given. */
  resolve(owner: Owner): this {
    if (this.#revision === revision && this.#resolvedFor === owner) return this;
    this.#revision = revision;
    this.#resolvedFor = owner;
    this.#resolveBlocks(owner);
    const outer = (this.outer = this.block ? this.block[PLACEMENT].#innerSpace(this.block, owner) : owner.space);
    this.x = outer.x + this.origin.x;
    this.y = outer.y + this.origin.y;
    if (this.anchor) {
      const { width, height } = this.element[FOOTPRINT](outer.box);
      this.x += ANCHORS[this.anchor].x * (outer.box.width - width);
      this.y += ANCHORS[this.anchor].y * (outer.box.height - height);
    }
    this.isShown = outer.isShown && this.visible && !this.element[IS_DISPOSED];
    this.isEnabled = outer.isEnabled && this.enabled;
    const bounds = this.isShown && !outer.clip.isEmpty ? this.#measure(outer.box) : NOTHING;
    this.pixels.snap(this.x + bounds.x, this.y + bounds.y, bounds, owner.scale);
    return this;
  }

  /** Whether it is in an area, shown and enabled. */
  get isUsable(): boolean {
    return this.owner !== undefined && this.resolve(this.owner).isShown && this.isEnabled;
  }

  /** In units from its origin, even if it is clipped away. It must have been resolved. */
  get bounds(): Rect {
    return this.#measure(this.outer.box);
  }

  #measure(box: Size): Rect {
    const isSameBox = box.width === this.#boundsBox.width && box.height === this.#boundsBox.height;
    if (!this.#bounds || !isSameBox || this.#boundsEpoch !== epoch) {
      this.version++;
      this.#bounds = this.element[BOUNDS](box);
      this.#boundsBox = box;
      this.#boundsEpoch = epoch;
    }
    return this.#bounds;
  }

  /** Outermost first, since blocks may nest deeper than the call stack. */
  #resolveBlocks(owner: Owner): void {
    let stale: UIBlock[] | undefined;
    for (let at = this.block; at && !at[PLACEMENT].#hasInnerSpace(owner); at = at[PLACEMENT].block) {
      (stale ??= []).push(at);
    }
    for (let block = stale?.pop(); block; block = stale?.pop()) block[PLACEMENT].#innerSpace(block, owner);
  }

  #hasInnerSpace(owner: Owner): boolean {
    return this.#innerRevision === revision && this.#innerOwner === owner;
  }

  #innerSpace(block: UIBlock, owner: Owner): Space {
    const inner = (this.#inner ??= new Space());
    if (this.#hasInnerSpace(owner)) return inner;
    this.#innerRevision = revision;
    this.#innerOwner = owner;
    this.resolve(owner);
    inner.isShown = this.isShown;
    inner.isEnabled = this.isEnabled;
    if (!this.isShown) return inner;
    const client = block[CLIENT]();
    const content = block[CONTENT](client);
    inner.x = this.x + content.x;
    inner.y = this.y + content.y;
    inner.box = content;
    inner.clip.copy(this.outer.clip);
    if (block.scissorEnabled) {
      inner.clip.intersect(scratch.snap(this.x + client.x, this.y + client.y, client, owner.scale));
    }
    return inner;
  }
}
