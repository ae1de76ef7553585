import { placeIn, tokenize, type Token, withPlainLines } from "../../common/page/html-tokens.js";
import { Event } from "../core/event.js";
import { fire } from "../core/event-target.js";
import { global, nextTask } from "../core/host.js";
import { attribute, NAME } from "../dom/element.js";
import { tree } from "../dom/node.js";
import { TreeBuilder } from "../dom/parse.js";
import { address } from "../files/resources.js";
import { reading } from "../html/document.js";
import { delayLoad, loadsDone } from "../html/load-delay.js";
import { HTMLScriptElement, startScript } from "../html/script-element.js";

function enter(state: string): void {
  reading.state = state;
  fire(tree.document, "readystatechange");
}

/** Builds the tree, and runs the scripts that cannot wait. Returns those that can. */
async function parse(html: string): Promise<(() => Promise<void>)[]> {
  const builder = new TreeBuilder(tree.document, "document");
  const queue = tokenize(html).reverse();
  const deferred = [];
  let [written, opening] = ["", undefined as Token | undefined];
  let hasBase = false;
  reading.write = (more) => (written += more);
  for (let token = queue.pop(); token; token = queue.pop()) {
    const element = builder.take(token);
    if (token.type === "open") opening = token;
    if (element?.[NAME] === "base" && !hasBase && URL.canParse(attribute(element, "href") ?? "", address.base())) {
      const base = new URL(attribute(element, "href") ?? "", address.base()).href;
      [address.base, hasBase] = [() => base, true];
    }
    if (token.type !== "close" || !(element instanceof HTMLScriptElement)) continue;
    const run = startScript(element, placeIn(html, opening?.type === "open" ? opening.end : 0));
    const isModule = attribute(element, "type")?.trim().toLowerCase() === "module";
    // Bundling takes longer than parsing the rest would, so an `async` module may as well wait with the others.
    if (run && (isModule || (attribute(element, "defer") !== undefined && !element.async))) deferred.push(run);
    else if (run && element.async) delayLoad(run());
    else await (run ?? nextTask)();
    queue.push(...tokenize(written).reverse());
    written = "";
  }
  reading.write = undefined;
  builder.finish();
  return deferred;
}

/** Resolves after the `load` event. */
export async function openPage(html: string): Promise<void> {
  const deferred = await parse(withPlainLines(html));
  enter("interactive");
  for (const run of deferred) await run();
  fire(tree.document, new Event("DOMContentLoaded", { bubbles: true }));
  await nextTask();
  await loadsDone();
  enter("complete");
  fire(global, "load");
  fire(global, "pageshow");
}
