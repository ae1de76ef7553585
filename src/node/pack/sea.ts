// Node's "single executable applications": a copy of Node that runs a script which is embedded in it as a blob.

/** Ends in ":0" in Node's executable, and in ":1" once that has a blob. */
export const FUSE = "NODE_SEA_FUSE_fce680ab2cc467b6e072b8b5df1996b2";
export const BLOB_NAME = "NODE_SEA_BLOB";

const MAGIC = 0x143da20;
const NO_WARNING = 1;
/** The newest line whose blob has been compared with ours. */
const NEWEST_MAJOR = 26;

/**
 * The settings that each add a byte to the blob's header. They were taken back into older lines, so the version does
 * not tell which a Node has, but its executable holds their names. Zero is "ignore NODE_OPTIONS", and "CommonJS".
 */
const LATER_SETTINGS = ["execArgvExtension", "mainFormat"];

/** Why a script cannot be embedded in an executable of Node, if it cannot. */
export function embeddingFault(node: Buffer, major: number): string | undefined {
  if (major > NEWEST_MAJOR) return `GamePlayer makes executables of Node 20 to ${NEWEST_MAJOR}, and this is ${major}`;
  return node.includes(`${FUSE}:0`) ? undefined : "it cannot take a game in, or has one already";
}

function sized(text: string): Buffer {
  const size = Buffer.alloc(8);
  size.writeBigUInt64LE(BigInt(Buffer.byteLength(text)));
  return Buffer.concat([size, Buffer.from(text)]);
}

/** What `node --experimental-sea-config` would write, with no need to run that Node. */
export function blobFor(node: Buffer, name: string, script: string): Buffer {
  const header = Buffer.alloc(8 + LATER_SETTINGS.filter((setting) => node.includes(setting)).length);
  header.writeUInt32LE(MAGIC, 0);
  header.writeUInt32LE(NO_WARNING, 4);
  return Buffer.concat([header, sized(name), sized(script)]);
}
