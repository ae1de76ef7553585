// Which systems can run GamePlayer, and what to tell the users of the others. Any version of Node can load this file.
const OLDEST_GLIBC = "2.35";

/** Throws unless Node can make a script's context. 21 and 22.7 cannot, though they are newer than one that can. */
function checkNode() {
  if (process.getBuiltinModule && process.getBuiltinModule("node:vm").constants.DONT_CONTEXTIFY) return;
  throw new Error(`needs Node 20.18, or 22.8 or later, and this is Node ${process.versions.node}`);
}

/** Why nothing can be built on this system, if nothing can. */
function whyNoBuild() {
  const { platform, arch } = process;
  if (platform === "linux" || platform === "darwin") return undefined;
  if (platform !== "win32") return `${platform} is not supported: games run on Linux, Windows and macOS`;
  if (arch !== "x64") return `Node for Windows on ${arch} is not supported. Install Node for x64`;
  return 'nothing is built from source on Windows. Install the tarball that "npm run release" makes on Linux';
}

/** Why the prebuilt addon cannot load on this system, if that is known. Finding out takes some milliseconds. */
function whyNoPrebuilt() {
  if (process.platform !== "linux") return undefined;
  const { header } = /** @type {{header: {glibcVersionRuntime?: string}}} */ (process.report.getReport());
  const glibc = header.glibcVersionRuntime;
  if (glibc && glibc.localeCompare(OLDEST_GLIBC, "en", { numeric: true }) >= 0) return undefined;
  return (
    `the prebuilt addon needs glibc ${OLDEST_GLIBC} or later, as in Ubuntu 22.04 and Debian 12, and this system has ` +
    `${glibc ? `glibc ${glibc}` : "another C library"}. Install GamePlayer from its git URL to build it from source`
  );
}

module.exports = { OLDEST_GLIBC, checkNode, whyNoBuild, whyNoPrebuilt };
