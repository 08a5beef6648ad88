"use dialect records";

// Literals with equal contents are one object.
console.log({ x: 1, y: 2 } === { y: 2, x: 1 });

const board = new Map();
board.set([0, 1], "knight");
console.log(board.get([0, 1]));
