import { javascriptLanguage } from "@codemirror/lang-javascript";
import { classHighlighter, highlightCode } from "@lezer/highlight";
import { create } from "./dom.js";

/** Colouring more than this at each edit would slow typing down. */
const MAX_COLOURED = 20_000;

/** Code in the editor's colours. Unlike an editor it is all in the page, to find and to copy. */
export function highlight(code: string): DocumentFragment {
  const fragment = new DocumentFragment();
  if (code.length > MAX_COLOURED) {
    fragment.append(code);
    return fragment;
  }
  highlightCode(
    code,
    javascriptLanguage.parser.parse(code),
    classHighlighter,
    (text, classes) => fragment.append(classes ? create("span", classes, text) : text),
    () => fragment.append("\n"),
  );
  return fragment;
}
