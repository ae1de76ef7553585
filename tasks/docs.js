// `npm run docs`: writes the API reference in docs/api/, and adds what is new to api-report.json.
import { prepare } from "../bin/setup/index.js";

await prepare(["npm", "js", "types"]);
// It needs the packages that the set-up has just installed.
const { updateApi } = await import("./api/index.js");
process.exitCode = (await updateApi()) ? 0 : 1;
