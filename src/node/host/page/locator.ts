import type { ScriptSource } from "../context/script-source.js";
import { type Locator, type SourceLocation, SourceLocator } from "../errors/source-locator.js";

/** Leads from the frames of all of a page's scripts back to their sources. */
export class PageLocator implements Locator {
  readonly #scripts = new Map<string, { locator: SourceLocator; isBundle: boolean }>();

  add(source: ScriptSource, isBundle: boolean): void {
    if (!this.#scripts.has(source.file))
      this.#scripts.set(source.file, { locator: new SourceLocator(source), isBundle });
  }

  find(frame: string): SourceLocation | undefined {
    return this.#named(frame).reduce<SourceLocation | undefined>((found, it) => found ?? it.find(frame), undefined);
  }

  rewrite(text: string): string {
    return text.includes("    at ") ? this.#named(text).reduce((all, locator) => locator.rewrite(all), text) : text;
  }

  lineAt(location: SourceLocation): string | undefined {
    const script = this.#scripts.get(location.file) ?? [...this.#scripts.values()].find(({ isBundle }) => isBundle);
    return script?.locator.lineAt(location);
  }

  #named(text: string): SourceLocator[] {
    return [...this.#scripts].filter(([file]) => text.includes(`${file}:`)).map(([, { locator }]) => locator);
  }
}
