import type { BundleRequest, PageBundle } from "../../../common/page/bundles.js";
import { Site } from "../../../common/page/site.js";
import { DiskCache } from "../cache.js";
import { Dependencies } from "../dependencies.js";
import type { SourceMap } from "../prepared-script.js";

export interface PreparedPageBundle extends PageBundle {
  /** It is larger than the code, and only an error or a debugger needs it. */
  readMap(): SourceMap | undefined;
  /** V8's compiled form of the code, if an earlier run has kept it. */
  compiled?: Buffer;
  keepCompiled?(data: Buffer): void;
}

const bundles = new DiskCache<PageBundle & { build: number }>("page");
/** V8 tells sources apart by their length alone, so each names the build that it is of. */
const compiledForms = new DiskCache<{ build: number; base64: string }>("page code");
const maps = new DiskCache<SourceMap>("page map");

/**
 * Makes one of a page's modules ready to run. esbuild loads only if it is not cached.
 * @param watch Is told of each file that the outcome depends on, even a failure.
 * @throws An error named `BundleError`, with file, line and cause.
 */
export async function preparePageModule(
  root: string,
  request: BundleRequest,
  watch?: (file: string, signature: string) => void,
): Promise<PreparedPageBundle> {
  const name = JSON.stringify([root, request]);
  const dependencies = new Dependencies();
  const keeperFor = (build: number) => (data: Buffer) =>
    compiledForms.write(name, { value: { build, base64: data.toString("base64") }, signatures: {} });
  try {
    const kept = bundles.read(name);
    if (kept) {
      dependencies.adopt(kept.signatures);
      const form = compiledForms.read(name)?.value;
      const compiled = form?.build === kept.value.build ? Buffer.from(form.base64, "base64") : undefined;
      return {
        ...kept.value,
        compiled,
        keepCompiled: keeperFor(kept.value.build),
        readMap: () => maps.read(name)?.value,
      };
    }
    const { bundlePageModule } = await import("./bundle.js");
    const { code, map, provides, needs } = await bundlePageModule(new Site(root), request, dependencies);
    maps.write(name, { value: map, signatures: {} });
    const build = Math.random();
    bundles.write(name, { value: { code, provides, needs, build }, signatures: dependencies.signatures });
    return { code, provides, needs, keepCompiled: keeperFor(build), readMap: () => map };
  } finally {
    if (watch) for (const [input, signature] of Object.entries(dependencies.signatures)) watch(input, signature);
  }
}
