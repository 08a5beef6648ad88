// `check` and `build -p`: what `tsc --noEmit` and `tsc -b` would do if they knew dialects.
// `check -b` is a build that makes only declarations, and hands them on without writing them.
import { dirname, join } from "node:path";
import { ConfigFile } from "../checker/check/config-file.js";
import { TypeScript } from "../checker/check/find-typescript.js";
import { Survey, examine, toFinding, type Examined } from "../checker/check/index.js";
import type { Finding } from "../checker/check/view.js";
import { isPlaced } from "../compiler/errors.js";
import { attempt, hashOf } from "../live/disk.js";
import { Inputs } from "../live/inputs.js";
import { isDeclaration } from "../project/kinds.js";
import { isInside } from "../project/paths.js";
import { emit, type Emission } from "./emit.js";
import { guardFor } from "./guard.js";
import { findClashes, isWritten, removeTemporaries, write } from "./outputs.js";
import { readRecord, versionOfOverlit, writeRecord, type BuildRecord } from "./records.js";
import { inOrder, type Planned } from "./references.js";
import { refuseUnbuilt, warningsFor } from "./unbuilt.js";
import type { Round } from "./watch.js";

export interface Task {
  command: "check" | "build";
  /** Without one, `check` takes the nearest above `folder`, or else the files there that opt in. */
  config: string | undefined;
  folder: string;
  followsReferences: boolean;
  isForced: boolean;
}

export interface Outcome {
  findings: Finding[];
  /** How many outputs it has, if they were written in this round. */
  written?: number;
  isNoEmit?: boolean;
  isUpToDate?: boolean;
  /** A reference that failed, and so kept this project from its turn. */
  waitsFor?: string;
}

export interface Reporter {
  start(config: string, position: number, total: number): void;
  finish(config: string, outcome: Outcome): void;
  warn(message: string): void;
}

/** One project's turn in a round. */
interface Turn extends Partial<Planned> {
  config: string;
  hasNoConfig?: boolean;
  /** The folders of the other projects, but for those above this one. */
  others?: string[];
}

interface History {
  key: string;
  /** The record of the project's last build, if there is one. */
  kept?: BuildRecord;
  /** The same, if that build was made in the same way and --force does not set it aside. */
  last?: BuildRecord;
}

/** What the projects of one round share. */
interface Shared {
  round: Round;
  reporter: Reporter;
  survey: Survey;
  /** As in `Earlier`. */
  texts: Map<string, string>;
  built: Map<string, string>;
  /** The projects that later ones cannot build on. */
  failed: Set<string>;
}

/** It lasts for all the rounds of a watcher, and keeps TypeScript and the records between them. */
export class Projects {
  readonly #task: Task;
  readonly #records = new Map<string, BuildRecord>();
  #typescript: TypeScript | undefined;

  constructor(task: Task) {
    this.#task = task;
  }

  async run(round: Round, reporter: Reporter): Promise<void> {
    const { command, folder, followsReferences } = this.#task;
    const inputs = round.follow(new Inputs(round.disk));
    const found = this.#task.config ?? nearestConfig(folder, inputs);
    const config = found ?? join(folder, "tsconfig.json");
    this.#typescript?.refresh(inputs);
    this.#typescript ??= new TypeScript(config, command, inputs);
    const survey = new Survey(round.disk.project, reporter.warn);
    const shared: Shared = {
      round,
      reporter,
      survey,
      texts: new Map(),
      built: new Map(),
      failed: new Set(),
    };

    if (!found || !followsReferences) {
      const file = new ConfigFile(config, inputs.read(config));
      const hasReferences = file.references.length > 0;
      if (!hasReferences || !file.isEmpty) {
        reporter.start(config, 1, 1);
        const outcome = await this.#take({ config, hasNoConfig: !found }, shared);
        if (!hasReferences || outcome.hasFiles) return reporter.finish(config, outcome);
      }
      // It only lists other projects, so those are what the user wants checked.
      this.#typescript.refresh(inputs);
    }
    const projects = inOrder(config, inputs);
    for (const [i, project] of projects.entries()) {
      reporter.start(project.config, i + 1, projects.length);
      const others = projects
        .map(({ config: each }) => dirname(each))
        .filter((each) => !isInside(each, project.config));
      reporter.finish(project.config, await this.#take({ ...project, others }, shared));
    }
  }

  close(): void {
    this.#typescript?.close();
  }

  async #take(turn: Turn, shared: Shared): Promise<Outcome & { hasFiles?: boolean }> {
    const { config, references = [] } = turn;
    const { round, failed } = shared;
    const earlier = { texts: new Map(shared.texts), built: new Map(shared.built) };
    const key = JSON.stringify([
      versionOfOverlit(),
      this.#typescript!.version,
      turn.config,
      turn.references,
      this.#makes(turn),
      turn.hasNoConfig,
    ]);
    const kept =
      this.#records.get(key) ?? (this.#task.command === "build" ? readRecord(config) : undefined);
    const last = kept?.key === key && !(this.#task.isForced && round.isFirst) ? kept : undefined;

    const again = new Inputs(round.disk, earlier);
    const agrees = last && again.agreesWith(last.answers);
    const waitsFor = references.find((each) => failed.has(each));
    if (waitsFor) {
      round.follow(again);
      failed.add(config);
      return { findings: [], waitsFor };
    }
    if (agrees && attempt(() => isStillTrue(last, config, shared))) {
      round.follow(again);
      removeTemporaries(last.outputs.map(([path]) => path));
      this.#records.set(key, last);
      handOn(last, shared);
      return { findings: [], isUpToDate: last.hasFiles, hasFiles: last.hasFiles };
    }

    const inputs = round.follow(new Inputs(round.disk, earlier));
    try {
      return await this.#make(turn, inputs, { key, kept, last }, shared);
    } catch (error) {
      if (!isPlaced(error)) throw error;
      failed.add(config);
      return { findings: [toFinding(error)], hasFiles: true };
    }
  }

  #makes({ isNeeded }: Turn): "everything" | "declarations" | undefined {
    if (this.#task.command === "build") return "everything";
    return isNeeded ? "declarations" : undefined;
  }

  async #make(
    turn: Turn,
    inputs: Inputs,
    { key, kept, last }: History,
    shared: Shared,
  ): Promise<Outcome & { hasFiles: boolean }> {
    const { config } = turn;
    const { disk } = inputs;
    const makes = this.#makes(turn);
    const typescript = this.#typescript!;
    const examined = examine(
      { ...turn, willEmit: makes !== undefined, inputs, survey: shared.survey },
      typescript,
    );
    const { checker, view, findings, manifests } = examined;
    const { hasFiles, options } = checker;
    if (findings.length > 0 && !emitsInSpiteOfErrors(examined, makes === "everything")) {
      // A check goes on to the projects that need nothing of this one.
      if (makes) shared.failed.add(config);
      return { findings, hasFiles };
    }

    const emission: Emission =
      makes && hasFiles && !options.noEmit
        ? await emit(
            { ...examined, config, major: typescript.major },
            { declarationsOnly: makes === "declarations" },
          )
        : { outputs: [], built: new Map(), redirects: new Map() };
    const outputs = makes === "everything" ? emission.outputs : [];
    const unwritten = emission.outputs.filter(
      ({ path }) => makes === "declarations" && isDeclaration(path),
    );
    const runs = outputs.length > 0 && !options.emitDeclarationOnly;
    const earlierOutputs = [...shared.built.values()];
    if (runs) refuseUnbuilt(config, view, emission, earlierOutputs);
    // The search for warnings reads more files, and some of those are earlier outputs.
    const guarded = guardFor(view, kept, turn.others ?? []);
    const warnings = runs ? warningsFor(emission, earlierOutputs, inputs) : [];

    const [clash] = findClashes(outputs, guarded, disk);
    if (clash) throw clash;
    removeTemporaries(outputs.map(({ path }) => path));
    // An output that is right already is left alone, so that what watches it does not start again.
    if (outputs.length > 0)
      await write(
        outputs.filter((each) => !last || !isWritten(each, disk)),
        disk,
      );
    for (const { path } of outputs) inputs.expect(path);

    const texts = [
      ...unwritten.map(({ path, content }) => [path, content!]),
      ...emission.redirects,
    ];
    const record: BuildRecord = {
      key,
      answers: [...inputs.answers],
      outputs: outputs.map(({ path, content }) => [path, hashOf(content!)]),
      texts: texts.map(([path, text]) => [disk.realPath(path), text]),
      built: [...emission.built],
      extensions: turn.hasNoConfig
        ? shared.survey.extensionsFor(config)
        : [...view.names.extensions],
      manifests,
      hasFiles,
      warnings,
    };
    handOn(record, shared);
    if (findings.length === 0) {
      this.#records.set(key, record);
      if (makes === "everything") await writeRecord(config, record, disk);
    }
    const written = makes === "everything" && hasFiles ? outputs.length : undefined;
    return { findings, hasFiles, written, isNoEmit: options.noEmit };
  }
}

function nearestConfig(folder: string, inputs: Inputs): string | undefined {
  const file = join(folder, "tsconfig.json");
  if (inputs.isFile(file)) return file;
  return folder === dirname(folder) ? undefined : nearestConfig(dirname(folder), inputs);
}

/** The part of a record that is not among its inputs: its outputs, and what goes by whole packages. */
function isStillTrue(
  { outputs, extensions, manifests }: BuildRecord,
  config: string,
  { round, survey }: Shared,
): boolean {
  return (
    outputs.every(([path, hash]) => round.disk.answer("content", path) === hash) &&
    manifests.every((manifest) => survey.findingsIn(manifest).length === 0) &&
    survey.extensionsFor(config).join() === extensions.join()
  );
}

function handOn({ texts, built, warnings }: BuildRecord, shared: Shared): void {
  for (const [path, text] of texts) shared.texts.set(path, text);
  for (const [source, path] of built) shared.built.set(source, path);
  for (const warning of warnings) shared.reporter.warn(`warning: ${warning}`);
}

/** A check needs a project's declarations in order to go on, so it makes them whenever all of them can be. */
function emitsInSpiteOfErrors({ checker, view, canEmit }: Examined, isBuild: boolean): boolean {
  if (!canEmit || (isBuild && checker.options.noEmitOnError !== false)) return false;
  return checker.stages.declarations().every((each) => !view.place(each));
}
