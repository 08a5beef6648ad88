// Four meanings of [], one to a function.
function callable() {
  "use literals { callable as array } from './lib/lists.js'";
  const list = ["a", "b", "c"];
  console.log(list(2), list(-3));
}

function limited() {
  "use literals { upToThree as array } from './lib/lists.js'";
  const list = [1, 2];
  list.push(3);
  list.push(4);
}

function readOnly() {
  "use dialect frozen";
  const list = [1, 2];
  // @ts-expect-error -- the checker sees it coming
  list[0] = 9;
}

function observed() {
  "use literals { observed as array } from './lib/lists.js'";
  const list = ["tea"];
  list.push("milk");
  list[0] = "coffee";
}

for (const demo of [callable, limited, readOnly, observed]) {
  try {
    demo();
  } catch (error) {
    console.log(`${demo.name}: ${error.name}`);
  }
}
