"use dialect dict";

// Here {} makes a Dict, and [] makes a List.
const stock = { apples: 3, pears: 0 };
console.log(stock);
console.log(stock + { plums: 7 });
console.log(stock > 1);
console.log([1, 2] + [3]);
