// The checker runs no macro, so the names that macros rewrite are declared.
declare function assert(condition: unknown): asserts condition;
declare function show<T>(value: T): T;
