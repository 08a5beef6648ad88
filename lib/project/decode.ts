import { fs } from "./fs.js";

export interface Decoded {
  text: string;
  /** The offsets of the U+FFFD characters that stand for bytes which were not valid. */
  undecodable: number[];
}

const REPLACEMENT = Buffer.from("\uFFFD");

/** Text from a file's bytes: UTF-8, or UTF-16 of either order, without its byte-order mark. */
export function decode(content: Uint8Array | string): Decoded {
  if (typeof content === "string") return { text: withoutMark(content), undecodable: [] };
  const bytes = Buffer.isBuffer(content)
    ? content
    : Buffer.from(content.buffer, content.byteOffset, content.byteLength);
  const order = utf16Order(bytes);
  if (order) return decodeUtf16(bytes, order);
  const hasMark = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  const body = hasMark ? bytes.subarray(3) : bytes;
  const text = body.toString();
  return { text, undecodable: text.includes("\uFFFD") ? findUndecodable(body) : [] };
}

/** Whether text that someone else decoded as UTF-8 may have lost something on the way. */
export const mayBeGarbled = (text: string): boolean =>
  text.includes("\uFFFD") || text[0] === "\0" || text[1] === "\0";

const withoutMark = (text: string): string => (text[0] === "\uFEFF" ? text.slice(1) : text);

/** With no mark, the zero byte of the first character gives UTF-16 away, since code starts in ASCII. */
function utf16Order({ 0: first, 1: second }: Buffer): "little" | "big" | undefined {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return "little";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return "big";
  return undefined;
}

function decodeUtf16(bytes: Buffer, order: "little" | "big"): Decoded {
  const units = Buffer.from(bytes.subarray(0, bytes.length & ~1));
  const text = withoutMark((order === "big" ? units.swap16() : units).toString("utf16le"));
  // Half a character at the end, or the zeros of UTF-32, mean that it was not UTF-16 after all.
  if (text[0] === "\0" || text[1] === "\0") return { text: `\uFFFD${text}`, undecodable: [0] };
  return bytes.length % 2
    ? { text: `${text}\uFFFD`, undecodable: [text.length] }
    : { text, undecodable: [] };
}

/** A file may hold a real U+FFFD, so only the bytes between those are searched. */
function findUndecodable(bytes: Buffer): number[] {
  const offsets: number[] = [];
  for (let from = 0, base = 0; from < bytes.length;) {
    const next = bytes.indexOf(REPLACEMENT, from);
    const to = next < 0 ? bytes.length : next;
    const stretch = bytes.toString("utf8", from, to);
    for (const { index } of stretch.matchAll(/\uFFFD/g)) offsets.push(base + index);
    base += stretch.length + 1;
    from = to + REPLACEMENT.length;
  }
  return offsets;
}

export const readText = (file: string): string => decode(fs.readFileSync(file)).text;
