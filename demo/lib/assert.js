export const assert = {
  CallExpression({ callee, arguments: [condition] }, { quote, text }) {
    if (callee.name !== "assert") return undefined;

    // Each operand notes its value as it is evaluated, so none runs twice or out of turn.
    const noting = (node) => {
      if (node.type === "Literal" || node.type === "PrivateIdentifier") return node;
      const parts = node.left && node.type !== "AssignmentExpression";
      const inner = parts ? { ...node, left: noting(node.left), right: noting(node.right) } : node;
      return quote`assertNote(${text(node)}, ${inner})`;
    };

    return quote`((check, notes = []) => {
      if (check((part, value) => (notes.unshift(part + " is " + JSON.stringify(value)), value))) return;
      throw new Error(["assertion failed:", ...notes].join("\n  "));
    })((assertNote) => ${noting(condition)})`;
  },
};
