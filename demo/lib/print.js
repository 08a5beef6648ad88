export const print = (items) => console.log(...items);
