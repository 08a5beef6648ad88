// Strings of one's own class, and an operator on ordinary ones.
function ownClass() {
  "use literals { Text as string } from './lib/text.js'";
  console.log("the quick brown fox".title, "a b c".words.length);
}

function repeat() {
  "use primitives { strings } from './lib/text.js'";
  // @ts-expect-error -- the table has no "/", and TypeScript allows none on a string
  console.log("ab" * 3, "6" / 3);
}

ownClass();
repeat();
// @ts-expect-error -- out of scope
console.log("ab" * 3);
