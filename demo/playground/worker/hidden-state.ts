// Node asks V8 what these hold, and a page cannot. Left alone, every promise would print as pending
// and every iterator as empty.
const TEXTS: [prototype: object, text: string][] = [
  [Promise.prototype, "Promise { <state unknown> }"],
  [Object.getPrototypeOf(new Map().keys()), "[Map Iterator] { <items unknown> }"],
  [Object.getPrototypeOf(new Set().keys()), "[Set Iterator] { <items unknown> }"],
];

export function admitHiddenState(): void {
  for (const [prototype, text] of TEXTS) {
    const descriptor = { value: () => text, writable: true, configurable: true };
    Object.defineProperty(prototype, Symbol.for("nodejs.util.inspect.custom"), descriptor);
  }
}
