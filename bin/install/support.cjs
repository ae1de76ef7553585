// Which systems can run GamePlayer, and what to tell the users of the others.
const OLDEST_GLIBC = "2.35";

module.exports = { OLDEST_GLIBC };
