// An existing library's function is a factory as it stands.
"use literals { fromJS as object, fromJS as array } from 'immutable'";

const before = { user: { tags: ["new"] } };
const after = before.updateIn(["user", "tags"], (/** @type {any} */ tags) => tags.push("admin"));

console.log(JSON.stringify(before), JSON.stringify(after));
console.log(before.equals({ user: { tags: ["new"] } }));
