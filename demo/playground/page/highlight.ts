import { javascriptLanguage } from "@codemirror/lang-javascript";
import { classHighlighter, highlightCode } from "@lezer/highlight";
import { create } from "./dom.js";

/** Colouring more than this at each edit would slow typing down. */
const MAX_COLOURED = 20_000;

/** Code in the editor's colours, by lines. Unlike an editor it is all in the page, to find and to copy. */
export function highlight(code: string): DocumentFragment {
  const fragment = new DocumentFragment();
  if (code.length > MAX_COLOURED) {
    fragment.append(code);
    return fragment;
  }
  const startLine = (): HTMLElement => fragment.appendChild(create("span", "line", ""));
  let line = startLine();
  highlightCode(
    code,
    javascriptLanguage.parser.parse(code),
    classHighlighter,
    (text, classes) => line.append(classes ? create("span", classes, text) : text),
    () => {
      line.append("\n");
      line = startLine();
    },
  );
  return fragment;
}
