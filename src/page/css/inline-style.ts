import { ATTRIBUTE_CHANGED, attribute, ATTRIBUTES, Element, SYNCHRONISE } from "../dom/element.js";
import { IS_LIVE, tree } from "../dom/node.js";
import { CSSStyleDeclaration, DECLARATIONS } from "./declaration.js";
import { parseDeclarations } from "./syntax.js";

/** An element with a `style`, whose attribute is written out only when something reads it. */
export class StyledElement extends Element {
  #style: CSSStyleDeclaration | undefined;
  #isAttributeStale = false;

  get style(): CSSStyleDeclaration {
    if (!this.#style) {
      this.#style = new CSSStyleDeclaration(() => {
        const { onMutation } = tree;
        onMutation?.({
          type: "attributes",
          target: this,
          attributeName: "style",
          oldValue: this.getAttribute("style"),
        });
        // It keeps its place among the attributes.
        if (!this[ATTRIBUTES].has("style")) this[ATTRIBUTES].set("style", "");
        this.#isAttributeStale = true;
        if (this[IS_LIVE]) tree.revision++;
      });
      this.#style[DECLARATIONS] = parseDeclarations(attribute(this, "style") ?? "");
    }
    return this.#style;
  }
  set style(text: unknown) {
    this.style.cssText = String(text);
  }

  override [SYNCHRONISE](): void {
    if (this.#isAttributeStale) this[ATTRIBUTES].set("style", this.style.cssText);
    this.#isAttributeStale = false;
  }

  override [ATTRIBUTE_CHANGED](name: string, value: string | null, _oldValue: string | null): void {
    if (name === "style" && this.#style) this.#style[DECLARATIONS] = parseDeclarations(value ?? "");
  }
}
