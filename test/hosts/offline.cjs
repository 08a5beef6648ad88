// Preloaded into tools. Their telemetry and update checks are switched off, and this stops any
// that a later version adds: a connection may only go to this machine.
const { Socket } = require("node:net");

const connect = Reflect.get(Socket.prototype, "connect");

Socket.prototype.connect = function (...args) {
  const [first, second] = args.flat();
  const host = typeof first === "object" ? !first.path && first.host : second;
  if (typeof host !== "string" || /^(localhost|127\.0\.0\.1|::1)$/.test(host))
    return connect.apply(this, args);
  process.nextTick(() => this.destroy(new Error(`the tests do not connect to ${host}`)));
  return this;
};
