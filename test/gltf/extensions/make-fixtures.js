// Writes the KTX2 files in fixtures/. The encoder is slow to start, so the tests read what it wrote.
import { writeFileSync } from "node:fs";
import { encodeToKTX2 } from "ktx2-encoder";
import { quarters } from "./quarters.js";

const KINDS = {
  etc1s: { isUASTC: false },
  uastc: { isUASTC: true, needSupercompression: false },
  "uastc-zstd": { isUASTC: true, needSupercompression: true },
};

for (const [name, options] of Object.entries(KINDS)) {
  const bytes = await encodeToKTX2(new Uint8Array(1), { ...options, generateMipmap: true, imageDecoder: quarters });
  writeFileSync(new URL(`fixtures/${name}.ktx2`, import.meta.url), bytes);
}
