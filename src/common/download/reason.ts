/** Why a connection failed, in words. */
export function reasonOf(error: unknown): string {
  const { code, message, errors } = error as NodeJS.ErrnoException & { errors?: unknown[] };
  // A host with several addresses fails with one error for each, and no message.
  if (errors?.length) return reasonOf(errors[0]);
  if (code === "ECONNREFUSED") return `the connection was refused (${message})`;
  if (code === "ECONNRESET") return "the reply was cut short";
  if (code === "ENOTFOUND") return `there is no such host (${message})`;
  if (code?.startsWith("Z_")) return `the reply cannot be unpacked (${message})`;
  return message;
}
