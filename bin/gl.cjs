// `gameplayer/gl`.
require("./install/support.cjs").checkNode();

module.exports = require(`${require("./install/locate.cjs").ensureDist()}/gl.cjs`).createContext;
