// The compiler reads TypeScript and JSX with a native addon, which no browser can load. The
// editor's grammar is enough to tell them from a typing mistake.
import { parser } from "@lezer/javascript";

const TYPES =
  /^(Type[A-Z]|(Interface|Enum|Namespace|Ambient)Declaration$|Optional|Decorator|NonNull)/;

/** What a text that is not JavaScript would parse as, if anything. */
export function foreignSyntaxOf(text: string): "TypeScript" | "JSX" | undefined {
  const typed = nodeNames(text, "ts");
  // The plain grammar lets some types through, so its verdict alone would miss those.
  if (typed && (typed.some((name) => TYPES.test(name)) || !nodeNames(text, "")))
    return "TypeScript";
  return nodeNames(text, "ts jsx")?.includes("JSXElement") ? "JSX" : undefined;
}

/** Gives nothing if the text does not parse. */
function nodeNames(text: string, dialect: string): string[] | undefined {
  const names = new Set<string>();
  const cursor = parser.configure({ dialect }).parse(text).cursor();
  do {
    if (cursor.type.isError) return undefined;
    // The grammar has no name for the `!` of `a!`.
    const isNonNull = cursor.name === "LogicOp" && cursor.matchContext(["PostfixExpression"]);
    names.add(isNonNull ? "NonNull" : cursor.name);
  } while (cursor.next());
  return [...names];
}
