export const show = {
  CallExpression({ callee, arguments: [value] }, { quote, text }) {
    if (callee.name !== "show") return undefined;
    return quote`((value) => (console.log(${text(value)}, "=", value), value))(${value})`;
  },
};
