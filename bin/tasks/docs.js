// `npm run docs`: writes the API reference in docs/api/.
import { prepare } from "../setup/index.js";

await prepare(["npm", "types"]);
// It needs the packages that the set-up has just installed.
const { writeReference } = await import("./api/reference.js");
await writeReference();
