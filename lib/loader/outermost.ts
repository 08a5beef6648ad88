// Node calls the newest hook first, and runs what that one returns. Only there can overlit see
// whether another hook has compiled the types, or has put the file's own text back. So it moves
// there again whenever a hook is added, which also makes the order of --import flags moot.
import Module from "node:module";

export function afterEachRegistration(api: "register" | "registerHooks", move: () => void): void {
  const register: Function = Module[api];
  Module[api] = function (this: unknown, ...args: unknown[]) {
    const result = register.apply(this, args);
    move();
    return result;
  };
  Module.syncBuiltinESMExports();
}
