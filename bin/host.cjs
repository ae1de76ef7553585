// `gameplayer/host`. Each export is named here, since that is how Node finds them for `import`.
require("./install/support.cjs").checkNode();
const host = require(`${require("./install/locate.cjs").ensureDist()}/host.cjs`);

exports.GamePlayer = host.GamePlayer;
exports.Session = host.Session;
exports.describeError = host.describeError;
