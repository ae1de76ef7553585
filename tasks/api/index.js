import { readApi } from "./declarations.js";
import { referenceIsCurrent, writeReference } from "./reference.js";
import { checkReport } from "./report.js";

/** Whether the reference and the report are current, and no promise is broken. */
export async function checkApi() {
  const entries = readApi();
  return [await referenceIsCurrent(entries), await checkReport(entries, false)].every(Boolean);
}

/** Brings both up to date. False if a promise is broken, and then the report stays as it is. */
export async function updateApi() {
  const entries = readApi();
  await writeReference(entries);
  return checkReport(entries, true);
}
