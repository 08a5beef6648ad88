// Random programs. `·` marks where spacing or a comment may go, and `¬` where a line break may not.
import fc from "fast-check";
import { fill, pick } from "../helpers/seeded.js";

const BINARY = "+ + + - * / % ** & | ^ << >> >>> < <= > >= == != === !== && || ?? ,".split(" ");
const ASSIGN = "+= += -= *= %= **= |= >>= = ||= &&= ??=".split(" ");
const ATOMS =
  `a b c o o o n u v w this 0 1 2 -1 -0 .5 2. 1e3 0xF 3n -2n "s" '5' "" /r/g null true [] {} \`t\``.split(
    " ",
  );

const grammar = (pauses, isTyped) =>
  fc.letrec((tie) => {
    const [e, p, s, target] = ["expression", "primary", "statement", "target"].map((name) =>
      tie(name),
    );
    const deeper = (...options) =>
      fc.oneof({ depthSize: "medium", depthIdentifier: "program", maxDepth: 7 }, ...options);
    const typed = (...options) => (isTyped ? options : []);
    const link = fc.oneof(
      ...typed(pick("¬!", "!.next", "?.next!", ".f<any>()", ".f!()", ".self?.<1>()", ".no?.<1>()")),
      pick(
        "·.·x",
        "·.next",
        "·?.·next",
        "?.x",
        "·.f·()",
        "·?.f()",
        ".f·?.·()",
        ".no",
        ".no?.()",
        ".self()",
        ".self?.()",
        ".name",
        "[0]",
      ),
      pick('·[·"next"·]', '["f"](1)', '?.·["self"]()', '["no"]?.()', '[·(·a·,·"next"·)·]', "[w]"),
      fill`·[·${e}·]`,
      fill`·?.[${e}]`,
      fill`·.f(·${e}·)`,
    );
    const chain = fc
      .tuple(fc.oneof(pick("o", "o", "n", "a"), p), fc.array(link, { minLength: 1, maxLength: 5 }))
      .map((all) => all.flat().join(""));
    return {
      primary: deeper(
        pick("o", "a", "b", "v", "(1)", '"s"', "[1]", "(function(){})", "(class{})", "(()=>{})"),
        fill`(·${e}·)`,
        fill`[·${e}·,·,...[${e}]]`,
        fill`({·k:·${e},·[${e}]:1,a,get g(){return ¬${pick("a+b", "o.x++")}}·})`,
        fill`log(·${e}·)`,
        fill`\`<\${·${e}·}>\``,
        chain,
        fill`(${chain})·(${e})`,
        fill`o.f\`\${${e}}\``,
        fill`new·${pick(" o.C", "[].constructor", " o.next.C", "(o?.next.C)")}(${pick("", "1", "a+b")})`,
        ...typed(
          fill`(·${p} ${pick("as", "satisfies")} ${pick("any", "A<-1>", '{ a: "s" }[]')}·)`,
          fill`(<p a="s" b={·(${e})·} {...${p}}>a + "b" {${p}}<></></p>)`,
        ),
      ),
      target: deeper(
        pick("a", "b", "c", "o.x", "o.next.x", "k", "(a)", "(o.x)", "this.x", "n.x"),
        fill`${p}·.·x`,
        fill`o[·${e}·]`,
        pick("list[0]", "(list[a])", 'o["next"]["x"]', "n[0]", "b[0]"),
        fill`log(o)[log(${e}),"x"]`,
        ...typed(pick("a!", "o!.x!", "(·b as any·)", "((o as any).x satisfies 1)")),
      ),
      expression: deeper(
        pick(...ATOMS),
        p,
        fill`${e}·${pick(...BINARY)}·${e}`,
        fill`${p}·${pick(...BINARY)}·${p}`,
        fill`${e} ${pick("in", "instanceof")} ${pick("o", "Object")}`,
        fill`${pick("-", "+", "~", "!", "typeof ", "void ")}·${p}`,
        fill`delete ${chain}`,
        fill`(${target}·${pick(...ASSIGN)}·${e})`,
        fill`${pick("++", "--")}·${target}`,
        fill`${target}¬${pick("++", "--")}`,
        fill`${e}·?·${p}·:·${e}`,
        fill`([${target}·=·${p}]=[${pick("", "7")}])`,
        pauses ? fill`(${pick("await ", "yield ")}${e})` : p,
        pauses
          ? fc.oneof(...nested(grammar(false, isTyped), isTyped))
          : fill`(depth++<3?again():0)`,
      ),
      statement: deeper(
        fill`log(${e})`,
        e,
        fill`${target}·${pick(...ASSIGN)}·${e}`,
        fill`${target}¬++`,
        fill`if·(${e})·${s}${pick("\n", ";")}else ${s}`,
        fill`for(let i=0;i<2;i++)·{${s}${pick("\n", ";")}${s}}`,
        fill`for(${target} of[1,2])log(stored)`,
        fill`switch(${e}){case ${p}:${s}\ncase"s":case 1:log("one");break;default:${s}}`,
        fill`try{${s}\n${s}}catch(error){log(error.name)}`,
        ...typed(
          fill`{${pick("type T = 1", "interface I{}", "declare let z: 1", "enum E{A=1+1}")}\n${s}}`,
        ),
      ),
    };
  });

/** Places that have temporaries of their own, or nowhere to put them. */
const nested = ({ expression: e, statement: s }, isTyped) => [
  ...(isTyped
    ? [
        fill`(again=<T,>(d:T=(${e})):any¬=>·${e})()`,
        fill`new class{declare d:1\nf():1\nf(){}constructor(public p=(${e})){}}`,
      ]
    : []),
  fill`(again=()¬=>·${e})()`,
  fill`(again=function(d=(${e}),{q=(${e})}={}){${s}\nreturn[d,q]})()`,
  fill`new class extends Base{#p=1\ny=(${e})\nstatic{${s}}[(${e})]=this.#p+++(this.#p*=2)\nz=super.x++\nt=super["x"]+=(${e})}`,
];

const gaps = fc.array(
  pick("", "", "", " ", " ", "\n", "\r\n", " /* + */ ", " // -\n", "\t", "\u2028"),
  { minLength: 1, maxLength: 9 },
);

/** With `isTyped` they hold types and JSX too. */
export const programs = (isTyped) =>
  fc
    .tuple(
      fc.array(fc.tuple(grammar(true, isTyped).statement, pick("\n", "\n", ";", ";\n")), {
        minLength: 1,
        maxLength: 5,
      }),
      gaps,
    )
    .map(([statements, spacing]) => {
      let i = 0;
      const guarded = statements.map(([code, end], n) =>
        n % 2 ? code + end : `try{${code}}catch(error){log(error.name)}${end}`,
      );
      return guarded.join("").replace(/[·¬]/g, (mark) => {
        const gap = spacing[i++ % spacing.length];
        return mark === "¬" && /[\n\u2028]/.test(gap) ? " " : gap;
      });
    });
