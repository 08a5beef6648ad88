// A directive reaches its own function, and no further.
function exactCents(price) {
  "use dialect money";
  return Math.floor(price * 100);
}

function nativeCents(price) {
  return Math.floor(price * 100);
}

console.log("with the directive:", exactCents(19.99));

// A cent is lost: natively, 19.99 * 100 falls short of 1999.
console.log("without it:", nativeCents(19.99));
