// One of `setupFiles`, which runs in the tests' sandbox. Jest awaits the function that such a
// file exports. So the tests start only when the transformers that runtime.ts is loading are ready.
export default (): unknown => Reflect.get(globalThis, Symbol.for("overlit.loading"));
