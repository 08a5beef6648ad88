// A program as a URL's hash: "#code=", the text in base64url, a dot and a checksum. The checksum
// tells a link that was cut short or changed from a shorter program. The Native switch stands first,
// as in "#native&code=", where it cannot be cut off.
import type { Program } from "../protocol.js";

export function hashOf({ source, isNative }: Program): string {
  // JSON escapes half of a surrogate pair, which UTF-8 cannot hold.
  const bytes = new TextEncoder().encode(JSON.stringify(source));
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  const body = base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return `#${isNative ? "native&" : ""}code=${body}.${checksumOf(body)}`;
}

/** Gives nothing for a damaged hash. */
export function programOf(hash: string): Program | undefined {
  const [, native, body, checksum] = /^#(native&)?code=([\w-]+)\.(\w+)$/.exec(hash) ?? [];
  if (!body || checksum !== checksumOf(body)) return undefined;
  try {
    const binary = atob(body.replaceAll("-", "+").replaceAll("_", "/"));
    const bytes = Uint8Array.from(binary, (character) => character.charCodeAt(0));
    const source: unknown = JSON.parse(new TextDecoder().decode(bytes));
    return typeof source === "string" ? { source, isNative: Boolean(native) } : undefined;
  } catch {
    return undefined;
  }
}

/** The 32-bit FNV-1a hash. */
function checksumOf(text: string): string {
  let sum = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) sum = Math.imul(sum ^ text.charCodeAt(i), 0x01000193);
  return (sum >>> 0).toString(36);
}
