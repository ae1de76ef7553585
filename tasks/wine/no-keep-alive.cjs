// Wine 8 lacks TCP_KEEPALIVE, so a socket that asks for it, as those of `fetch` do, cannot connect.
require("node:net").Socket.prototype.setKeepAlive = function () {
  return this;
};
