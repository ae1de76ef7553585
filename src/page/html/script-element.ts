import { scriptKind } from "../../common/page/html-tokens.js";
import { inlineModuleUrl } from "../../common/page/bundles.js";
import type { ScriptText } from "../../common/page/link.js";
import { fire, guard, reportException } from "../core/event-target.js";
import { host, nextTask, warnOnce } from "../core/host.js";
import { ATTRIBUTE_CHANGED, attribute, reflect, setAttribute } from "../dom/element.js";
import { CHILDREN_CHANGED, CONNECTED, COPY, IS_LIVE, type Node } from "../dom/node.js";
import { parsed } from "../dom/parse.js";
import { utf8 } from "../files/blob.js";
import { addImportMap, prepareModule } from "../files/modules.js";
import { address, loadResource, resolveUrl } from "../files/resources.js";
import { HTMLElement } from "./html-element.js";
import { delayLoad } from "./load-delay.js";

export let currentScript: HTMLScriptElement | null = null;

const started = new WeakSet<HTMLScriptElement>();
/** The end of the line of added scripts that have `async = false`. */
let lastInOrder: Promise<unknown> = Promise.resolve();
const inlineUrls = new Set<string>();

function runClassic(script: HTMLScriptElement, text: ScriptText, url: string): void {
  const outer = currentScript;
  currentScript = script;
  guard(() => host.runClassic(text, url));
  currentScript = outer;
}

async function runModule(script: HTMLScriptElement, url: string, text?: ScriptText): Promise<void> {
  try {
    const run = await prepareModule(url, address.base(), text);
    // What it awaits at its top level holds back neither the next script nor the `load` event.
    run().catch(reportException);
    await nextTask();
    if (!text) fire(script, "load");
  } catch (error) {
    fire(script, "error");
    reportException(error);
  }
}

/**
 * Begins to load a script, and returns what runs it once that is its turn. One that is whole and classic runs at once.
 * `place` is where its text lies in the page.
 */
export function startScript(
  script: HTMLScriptElement,
  place: Omit<ScriptText, "code"> = { line: 0, column: 0 },
): (() => Promise<void>) | undefined {
  const [kind, source, code] = [scriptKind(attribute(script, "type")), attribute(script, "src"), script.text];
  if (!kind || started.has(script) || !script[IS_LIVE] || (source === undefined && !code)) return undefined;
  started.add(script);
  if (kind === "importmap") return void guard(() => addImportMap(code));
  if (kind === "classic" && attribute(script, "nomodule") !== undefined) return undefined;
  if (source === undefined) {
    if (kind === "classic") return void runClassic(script, { code, ...place }, host.url);
    const inPage = inlineModuleUrl(host.url, place);
    // One that a script has made has no place of its own.
    const url = inlineUrls.has(inPage) || !parsed.has(script) ? `${inPage}&made=${inlineUrls.size}` : inPage;
    inlineUrls.add(url);
    return () => runModule(script, url, { code, ...place });
  }
  const url = URL.canParse(source, address.base()) ? resolveUrl(source) : "about:invalid";
  if (kind === "module") return () => runModule(script, url);
  const loading = loadResource(url).catch((error: Error) => warnOnce(error.message));
  return async () => {
    const resource = await loading;
    if (resource) runClassic(script, { code: utf8(resource.bytes), line: 0, column: 0 }, url);
    await nextTask();
    fire(script, resource ? "load" : "error");
  };
}

export class HTMLScriptElement extends HTMLElement {
  #isAsyncByDefault = true;

  static supports(type: string): boolean {
    return ["classic", "module", "importmap"].includes(type);
  }

  get text(): string {
    return this.textContent ?? "";
  }
  set text(text) {
    this.textContent = text;
  }
  get async(): boolean {
    return attribute(this, "async") !== undefined || (this.#isAsyncByDefault && !parsed.has(this));
  }
  set async(isAsync) {
    this.#isAsyncByDefault = false;
    setAttribute(this, "async", isAsync ? "" : null);
  }

  override [ATTRIBUTE_CHANGED](name: string, value: string | null, oldValue: string | null): void {
    super[ATTRIBUTE_CHANGED](name, value, oldValue);
    if (name === "src") this.#start();
  }

  override [CONNECTED](): void {
    super[CONNECTED]();
    this.#start();
  }

  override [CHILDREN_CHANGED](): void {
    this.#start();
  }

  override [COPY](): Node {
    const copy = super[COPY]() as HTMLScriptElement;
    if (started.has(this)) started.add(copy);
    return copy;
  }

  #start(): void {
    const run = parsed.has(this) ? undefined : startScript(this);
    if (run) delayLoad(this.async ? run() : (lastInOrder = lastInOrder.then(run)));
  }
}

reflect(HTMLScriptElement, "url", "src");
reflect(HTMLScriptElement, "text", "type charset crossOrigin integrity");
reflect(HTMLScriptElement, "flag", "defer noModule");
