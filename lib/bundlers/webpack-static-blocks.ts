// Before 5.75, webpack does not look inside a class's `static` block. An import that is used there
// is then not defined at run time, and the classes of the built-in dialects have such blocks.
import type { Compiler, javascript } from "webpack";

export function readStaticBlocks(compiler: Compiler): void {
  const teach = (parser: javascript.JavascriptParser): void =>
    parser.hooks.classBodyElement.tap("overlit", (element) => {
      if (element.type !== "StaticBlock") return undefined;
      const { topLevelScope } = parser.scope;
      parser.scope.topLevelScope = false; // `this` is the class
      parser.walkBlockStatement(element);
      parser.scope.topLevelScope = topLevelScope;
      return true;
    });
  compiler.hooks.normalModuleFactory.tap("overlit", ({ hooks }) => {
    for (const type of ["javascript/auto", "javascript/esm"] as const)
      hooks.parser.for(type).tap("overlit", teach);
  });
}
