// Equal contents are the same key.
"use dialect records";

const board = new Map();
board.set({ x: 1, y: 2 }, "knight");

console.log(board.get({ y: 2, x: 1 }));
console.log(
  new Set([
    [1, 2],
    [2, 1],
    [1, 2],
  ]).size,
);
