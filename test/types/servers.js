// Clients for TypeScript's two servers, which ask what an editor would and answer in one form.
// A place is `file:line:column`, and an edit is [file, start offset, end offset, new text].
import { existsSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { NODE, ROOT, start } from "../helpers/process.js";

/** Starts a server, and hands each of its messages, which come after a Content-Length, to `hear`. */
function listen(dir, args, hear) {
  const server = start(NODE, args, {
    cwd: dir,
  });
  let pending = Buffer.alloc(0);
  server.stderr.pipe(process.stderr);
  server.stdout.on("data", (chunk) => {
    pending = Buffer.concat([pending, chunk]);
    for (
      let head;
      (head = /Content-Length: (\d+)\r\n\r\n/.exec(pending.toString("latin1", 0, 80)));
    ) {
      const from = head.index + head[0].length;
      if (pending.length < from + Number(head[1])) return;
      hear(JSON.parse(pending.subarray(from, from + Number(head[1]))));
      pending = pending.subarray(from + Number(head[1]));
    }
  });
  return server;
}

class Client {
  texts = new Map();
  waiting = new Map();
  lastId = 0;

  constructor(dir) {
    this.dir = dir;
  }

  textOf(name) {
    const path = join(this.dir, name);
    return this.texts.get(name) ?? (existsSync(path) ? readFileSync(path, "utf8") : "");
  }

  nameOf(path) {
    return relative(this.dir, path).replaceAll("\\", "/");
  }

  /** The line and column, from 0, of the bar in a piece of a file's text such as "a.b|c". */
  cursor(name, marked) {
    const text = this.textOf(name);
    const at = text.lastIndexOf(marked.replace("|", ""));
    if (at < 0) throw new Error(`${name} does not hold ${marked}`);
    const lines = text.slice(0, at + marked.indexOf("|")).split("\n");
    return [lines.length - 1, lines.at(-1).length];
  }

  offset(name, line, column) {
    return this.textOf(name)
      .split("\n")
      .slice(0, line)
      .reduce((sum, each) => sum + each.length + 1, column);
  }

  /** The text of each file that some edits change. */
  apply(edits) {
    const changed = {};
    const distinct = new Map(edits.map((edit) => [edit.join(), edit])).values();
    for (const [name, from, to, text] of [...distinct].sort((a, b) => b[1] - a[1])) {
      const old = changed[name] ?? this.textOf(name);
      changed[name] = old.slice(0, from) + text + old.slice(to);
    }
    return changed;
  }

  request(message) {
    return new Promise((resolve, reject) => {
      this.waiting.set(++this.lastId, (error, result) =>
        error ? reject(new Error(error)) : resolve(result),
      );
      this.send(message(this.lastId));
    });
  }

  close() {
    this.server.stdin.end();
  }
}

export class Tsserver extends Client {
  async start() {
    this.server = listen(
      this.dir,
      [
        "node_modules/typescript/lib/tsserver.js",
        "--disableAutomaticTypingAcquisition",
        "--pluginProbeLocations",
        this.dir,
      ],
      (message) =>
        this.waiting.get(message.request_seq)?.(!message.success && message.message, message.body),
    );
    const preferences = {
      allowTextChangesInNewFiles: true,
      includeCompletionsForModuleExports: true,
      providePrefixAndSuffixTextForRename: true,
    };
    await this.ask("configure", { preferences });
    return this;
  }

  send(message) {
    this.server.stdin.write(`${JSON.stringify(message)}\n`);
  }

  ask(command, args) {
    return this.request((seq) => ({ seq, type: "request", command, arguments: args }));
  }

  at(name, marked) {
    const [line, column] = this.cursor(name, marked);
    return { file: join(this.dir, name), line: line + 1, offset: column + 1 };
  }

  span(name, { start: from, end: to }) {
    return [from, to].map(({ line, offset }) => this.offset(name, line - 1, offset - 1));
  }

  open(name, text = this.textOf(name)) {
    this.texts.set(name, text);
    return this.ask("updateOpen", {
      openFiles: [{ file: join(this.dir, name), fileContent: text }],
    });
  }

  /** tsserver watches the disk by itself. */
  saved() {}

  async errors(name) {
    const found = await this.ask("semanticDiagnosticsSync", { file: join(this.dir, name) });
    return found.map((each) => [this.textOf(name).slice(...this.span(name, each)), each.text]);
  }

  async hover(name, marked) {
    const { displayString, documentation } = await this.ask("quickinfo", this.at(name, marked));
    return `${displayString}\n${documentation}`;
  }

  async define(name, marked) {
    const found = await this.ask("definition", this.at(name, marked));
    return found.map((each) => `${this.nameOf(each.file)}:${each.start.line}`);
  }

  async complete(name, marked) {
    return (await this.ask("completionInfo", this.at(name, marked))).entries.map(
      (each) => each.name,
    );
  }

  async signature(name, marked) {
    const [item] = (await this.ask("signatureHelp", this.at(name, marked))).items;
    const parts = [item.prefixDisplayParts, item.parameters.map((each) => each.displayParts)];
    return parts
      .flat(2)
      .map((each) => each.text)
      .join("");
  }

  async format(name) {
    const whole = {
      line: 1,
      offset: 1,
      endLine: this.textOf(name).split("\n").length,
      endOffset: 1,
    };
    const edits = await this.ask("format", { file: join(this.dir, name), ...whole });
    return this.apply(edits.map((each) => [name, ...this.span(name, each), each.newText]))[name];
  }

  async autoImport(name, marked, wanted) {
    const at = this.at(name, marked);
    const { source, data } = (await this.ask("completionInfo", at)).entries.find(
      (each) => each.name === wanted,
    );
    const [details] = await this.ask("completionEntryDetails", {
      ...at,
      entryNames: [{ name: wanted, source, data }],
    });
    const changes = details.codeActions[0].changes.flatMap((each) => each.textChanges);
    return this.apply(changes.map((each) => [name, ...this.span(name, each), each.newText]))[name];
  }

  /** Each file as some changes leave it. A new file starts empty. */
  changed(changes) {
    return this.apply(
      changes.flatMap(({ fileName, textChanges }) => {
        const name = this.nameOf(fileName);
        if (!existsSync(fileName)) return [[name, 0, 0, textChanges[0].newText]];
        return textChanges.map((each) => [name, ...this.span(name, each), each.newText]);
      }),
    );
  }

  /** `selected` is the last stretch of the file with that text. */
  range(name, selected) {
    const [from, to] = [`|${selected}`, `${selected}|`].map((each) => this.at(name, each));
    const [startLine, startOffset, endLine, endOffset] = [
      from.line,
      from.offset,
      to.line,
      to.offset,
    ];
    return { file: from.file, startLine, startOffset, endLine, endOffset };
  }

  /** The file after the quick fix for a name that is not found. */
  async addImport(name, selected) {
    const errorCodes = [2304];
    const fixes = await this.ask("getCodeFixes", { ...this.range(name, selected), errorCodes });
    const fix = fixes.find(({ fixName }) => fixName === "import");
    return this.changed(fix?.changes ?? [])[name];
  }

  /** The changed files, or why there are none. */
  async refactor(name, selected, refactor, { action = refactor, to } = {}) {
    const { edits, notApplicableReason } = await this.ask("getEditsForRefactor", {
      ...this.range(name, selected),
      refactor,
      action,
      interactiveRefactorArguments: to && { targetFile: join(this.dir, to) },
    });
    return notApplicableReason ?? this.changed(edits);
  }

  async rename(name, marked, to) {
    const { locs } = await this.ask("rename", this.at(name, marked));
    return this.apply(
      locs.flatMap(({ file, locs: spans }) =>
        spans.map(({ prefixText = "", suffixText = "", ...span }) => {
          const changed = this.nameOf(file);
          return [changed, ...this.span(changed, span), prefixText + to + suffixText];
        }),
      ),
    );
  }
}

class RpcClient extends Client {
  connect(args) {
    this.server = listen(this.dir, args, ({ id, method, params, error, result }) => {
      if (!method) this.waiting.get(id)(error?.message, result);
      else if (id !== undefined) this.send({ id, result: params?.items?.map(() => ({})) ?? null });
    });
  }

  send(message) {
    const body = JSON.stringify({ jsonrpc: "2.0", ...message });
    this.server.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  }

  ask(method, params) {
    return this.request((id) => ({ id, method, params }));
  }
}

/** Here the test is in TypeScript's place. */
export class Mapper extends RpcClient {
  async start() {
    this.connect([join(ROOT, "dist/checker/mapper.js")]);
    await this.ask("initialize", { positionEncodings: ["utf-16"] });
    const configFileName = join(this.dir, "tsconfig.json");
    await this.ask("openProject", { configFileName, projectHandle: "1", compilerOptions: {} });
    return this;
  }

  transform(name, content) {
    return this.ask("transform", { fileName: join(this.dir, name), content, projectHandle: "1" });
  }
}

export class LanguageServer extends RpcClient {
  async start() {
    this.connect(["node_modules/typescript/bin/tsc", "--lsp", "--stdio"]);
    await this.ask("initialize", {
      processId: process.pid,
      rootUri: pathToFileURL(this.dir).href,
      capabilities: { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } },
      initializationOptions: { runExternalCode: true },
    });
    this.send({ method: "initialized", params: {} });
    // The server learns of a project's mappers from a file of a kind that it knows.
    this.open("known.ts");
    await this.errors("known.ts");
    return this;
  }

  uri(name) {
    return pathToFileURL(join(this.dir, name)).href;
  }

  at(name, marked) {
    const [line, character] = this.cursor(name, marked);
    return { textDocument: { uri: this.uri(name) }, position: { line, character } };
  }

  span(name, { start: from, end: to }) {
    return [from, to].map(({ line, character }) => this.offset(name, line, character));
  }

  open(name, text = this.textOf(name)) {
    const textDocument = { uri: this.uri(name), version: ++this.lastId };
    if (this.texts.has(name))
      this.send({
        method: "textDocument/didChange",
        params: { textDocument, contentChanges: [{ text }] },
      });
    else
      this.send({
        method: "textDocument/didOpen",
        params: { textDocument: { ...textDocument, languageId: "typescript", text } },
      });
    this.texts.set(name, text);
  }

  saved(name) {
    this.send({
      method: "workspace/didChangeWatchedFiles",
      params: { changes: [{ uri: this.uri(name), type: 2 }] },
    });
  }

  async errors(name) {
    const { items } = await this.ask("textDocument/diagnostic", {
      textDocument: { uri: this.uri(name) },
    });
    return items
      .filter(({ severity }) => severity === 1)
      .map(({ range, message }) => [this.textOf(name).slice(...this.span(name, range)), message]);
  }

  async hover(name, marked) {
    return (await this.ask("textDocument/hover", this.at(name, marked)))?.contents.value;
  }

  async define(name, marked) {
    const found = [await this.ask("textDocument/definition", this.at(name, marked))].flat();
    return [
      ...new Set(
        found.map(({ uri, range }) => `${this.nameOf(fileURLToPath(uri))}:${range.start.line + 1}`),
      ),
    ];
  }

  async complete(name, marked) {
    return (await this.ask("textDocument/completion", this.at(name, marked)))?.items.map(
      (each) => each.label,
    );
  }

  async signature(name, marked) {
    return (await this.ask("textDocument/signatureHelp", this.at(name, marked))).signatures[0]
      .label;
  }

  async format(name) {
    const params = {
      textDocument: { uri: this.uri(name) },
      options: { tabSize: 2, insertSpaces: true },
    };
    const edits = await this.ask("textDocument/formatting", params);
    return this.apply(
      edits.map(({ range, newText }) => [name, ...this.span(name, range), newText]),
    )[name];
  }

  async autoImport(name, marked, wanted) {
    const { items } = await this.ask("textDocument/completion", this.at(name, marked));
    const item = items.find((each) => each.label === wanted);
    return this.apply(
      item.additionalTextEdits.map(({ range, newText }) => [
        name,
        ...this.span(name, range),
        newText,
      ]),
    )[name];
  }

  async rename(name, marked, newName) {
    const { changes } = await this.ask("textDocument/rename", {
      ...this.at(name, marked),
      newName,
    });
    return this.apply(
      Object.entries(changes).flatMap(([uri, edits]) => {
        const changed = this.nameOf(fileURLToPath(uri));
        return edits.map(({ range, newText }) => [changed, ...this.span(changed, range), newText]);
      }),
    );
  }
}
