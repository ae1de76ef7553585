// `gameplayer/rollup`.
module.exports = require(`${require("./install/locate.cjs").ensureDist()}/bundler.cjs`).rollupPlugin;
