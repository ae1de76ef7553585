// Loaded first in each thread of the process that plays the pages, since a few of them ask other hosts for images.
const { Socket } = require("node:net");

Socket.prototype.connect = function () {
  process.nextTick(() => this.destroy(new Error("the conformance pages run without a network")));
  return this;
};
