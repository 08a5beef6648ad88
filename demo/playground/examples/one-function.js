// A directive reaches its own function, and no further.
function exactly() {
  "use dialect exact";
  return [0.1 + 0.2, 1 / 3];
}

function inDecimal() {
  "use dialect decimal";
  return (100 / 30) * 30;
}

console.log(exactly());
console.log(inDecimal());
console.log(0.1 + 0.2);
