import path from "node:path";
import { parseEnv } from "node:util";
import type { Dependencies } from "../dependencies.js";

/** A page is played as `vite build` would make it, so that its pack behaves the same. */
export const MODE = "production";

/** What Vite gives as `import.meta.env`. */
export function environmentOf(root: string, dependencies: Dependencies): Record<string, unknown> {
  const files = [".env", ".env.local", `.env.${MODE}`, `.env.${MODE}.local`].map((name) => path.join(root, name));
  const given = files.flatMap((file) =>
    dependencies.note(file) ? Object.entries(parseEnv(dependencies.read(file))) : [],
  );
  const exposed = Object.fromEntries(given.filter(([name]) => name.startsWith("VITE_")));
  return { ...exposed, MODE, BASE_URL: "/", DEV: false, PROD: true, SSR: false };
}
