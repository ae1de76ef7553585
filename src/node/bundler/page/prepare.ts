import type { BundleRequest, PageBundle } from "../../../common/page/bundles.js";
import { Site } from "../../../common/page/site.js";
import { DiskCache } from "../cache.js";
import { Dependencies } from "../dependencies.js";
import type { SourceMap } from "../prepared-script.js";

export interface PreparedPageBundle extends PageBundle {
  /** It is larger than the code, and only an error or a debugger needs it. */
  readMap(): SourceMap | undefined;
}

const bundles = new DiskCache<PageBundle>("page");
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
  try {
    const kept = bundles.read(name);
    if (kept) {
      dependencies.adopt(kept.signatures);
      return { ...kept.value, readMap: () => maps.read(name)?.value };
    }
    const { bundlePageModule } = await import("./bundle.js");
    const { code, map, provides, needs } = await bundlePageModule(new Site(root), request, dependencies);
    maps.write(name, { value: map, signatures: {} });
    bundles.write(name, { value: { code, provides, needs }, signatures: dependencies.signatures });
    return { code, provides, needs, readMap: () => map };
  } finally {
    if (watch) for (const [input, signature] of Object.entries(dependencies.signatures)) watch(input, signature);
  }
}
