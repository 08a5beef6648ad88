import type { Readable, Writable } from "node:stream";

export type Methods = Record<string, (params: any) => unknown>;

/** Answers JSON-RPC requests, each of which comes after a Content-Length header. */
export function serve(methods: Methods, input: Readable, output: Writable): void {
  let pending = Buffer.alloc(0);
  input.on("data", (chunk: Buffer) => {
    pending = Buffer.concat([pending, chunk]);
    for (let gap; (gap = pending.indexOf("\r\n\r\n")) >= 0;) {
      const length = Number(
        /content-length: *(\d+)/i.exec(pending.toString("latin1", 0, gap))?.[1],
      );
      const end = gap + 4 + length;
      if (pending.length < end) return;
      const { id, method, params } = JSON.parse(pending.toString("utf8", gap + 4, end));
      pending = pending.subarray(end);
      if (id === undefined) continue;
      const body = JSON.stringify({ jsonrpc: "2.0", id, ...answer(methods, method, params) });
      output.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
    }
  });
}

function answer(methods: Methods, method: string, params: unknown): object {
  if (!Object.hasOwn(methods, method))
    return { error: { code: -32601, message: `unknown method "${method}"` } };
  try {
    return { result: methods[method](params) ?? null };
  } catch (error) {
    return { error: { code: -32603, message: (error as Error).stack ?? String(error) } };
  }
}
