export const plain = () => ({ a: 5, b: 8 });
