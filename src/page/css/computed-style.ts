import { Element } from "../dom/element.js";
import { styleOf } from "./cascade.js";
import { formatColor, parseColor } from "./color.js";
import { CSSStyleDeclaration, DECLARATIONS } from "./declaration.js";
import { boxOf, isShown } from "./layout.js";
import { parseDeclarations } from "./syntax.js";

const ZEROS = ["top", "right", "bottom", "left"].map(
  (side) => `margin-${side}: 0px; padding-${side}: 0px; border-${side}-width: 0px; ${side}: auto;`,
);
const INITIAL = `${ZEROS.join("")} position: static; visibility: visible; opacity: 1; overflow: visible;
  overflow-x: visible; overflow-y: visible; color: black; background-color: transparent; cursor: auto; width: auto;
  height: auto; transform: none; z-index: auto; pointer-events: auto; box-sizing: content-box; font-size: 16px;
  font-family: sans-serif; direction: ltr; touch-action: auto`;

/** The style as it is at the call. */
export function getComputedStyle(element: Element): CSSStyleDeclaration {
  if (!(element instanceof Element)) throw new TypeError("getComputedStyle: the argument must be an Element");
  const { width, height } = boxOf(element);
  const used = isShown(element) ? { width: `${width}px`, height: `${height}px` } : {};
  const declarations = parseDeclarations(INITIAL);
  for (const [name, value] of Object.entries({ ...styleOf(element), ...used })) {
    if (value !== undefined)
      declarations.set(name, {
        value: value === "0" && /^(margin|padding)/.test(name) ? "0px" : value,
        isImportant: false,
      });
  }
  for (const [name, declaration] of declarations) {
    const color = /^(?!--).*color$/.test(name) && parseColor(declaration.value);
    if (color) declaration.value = formatColor(color);
  }
  return Object.assign(new CSSStyleDeclaration(), { [DECLARATIONS]: declarations });
}
