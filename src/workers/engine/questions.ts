// Everything that the page may ask of the open logs, short of exporting them.

import { anchored } from "../../filter/anchoring";
import { FilterError } from "../../filter/syntax";
import type { Queue } from "../../platform/queue";
import { WorkerStopped, withRetries } from "../../platform/remote";
import type { QuestionsApi, TaskKind } from "../../protocol/engine";
import type { EntryDetail, EntryPlace } from "../../protocol/entries";
import type { PersonalValues, TableBatch, TableShape } from "../../protocol/exports";
import type { Findings } from "../../protocol/findings";
import type { Exploration, ExploreRequest, ListRequest } from "../../protocol/lists";
import { DEFAULT_VIEW, type Framed, type Scope, type Summary, type View } from "../../protocol/summary";
import type { TopicAnswers, TopicRequests } from "../../protocol/topics";
import type { BuiltInName } from "../../schema/fields";
import type { TableColumn } from "../../schema/table";
import { Analysis } from "./analysis/analysis";
import { explore, readToExplore } from "./analysis/explore";
import { makeLists } from "./analysis/lists";
import { learnListedTexts, summarize } from "./analysis/overview";
import { Snapshot } from "./analysis/snapshot";
import { answerTopics, readForTopics } from "./analysis/topics";
import type { DataSet } from "./data-set";
import { prepareDimensions } from "./dimensions";
import type { FileList } from "./loading/file-list";
import type { Task, Tasks } from "./tasks";

type Read = (snapshot: Snapshot) => Promise<unknown>;
type Answer<Result> = (analysis: Analysis) => Promise<Result>;

const SUGGESTIONS = 8;
const ROWS_GONE = "The open logs kept changing. Try again.";

async function summarizeAnchored(analysis: Analysis, view: View): Promise<Summary> {
  return { ...(await summarize(analysis, { ...view, filter: analysis.scope.filter })), view };
}

export class Questions implements QuestionsApi {
  /** The reading ahead of questions that don't have the merging kernel yet. */
  private readonly rereads = new Set<Promise<unknown>>();

  constructor(
    private readonly files: FileList,
    private readonly data: () => DataSet,
    private readonly tasks: Tasks,
    /** Whatever uses the merging kernel. */
    private readonly asking: Queue,
  ) {}

  mistakeIn({ filter, zone }: Scope) {
    const check = (task: Task) => this.readAhead(task, (snapshot) => snapshot.termsOf(filter, zone));
    return this.tasks.run("check", filter, check).then(
      () => null,
      (error) => (error instanceof FilterError ? { ...error.place, message: error.message } : Promise.reject(error)),
    );
  }

  summarize(view: View): Promise<Summary> {
    return this.forView(view, (analysis) => summarizeAnchored(analysis, view));
  }

  learnAhead(): Promise<void> {
    return this.askAs("ahead", DEFAULT_VIEW, learnListedTexts);
  }

  report(view: View): Promise<Summary> {
    return this.askAs("export", view, (analysis) => summarizeAnchored(analysis, view));
  }

  findings(scope: Scope, kind: "causes" | "export"): Promise<Findings> {
    const find = async (task: Task) => {
      const { findingsOf } = await import("./causes");
      const analysis = await this.analyse(scope, task, async (made) => made);
      const checked = <Result>(work: () => Promise<Result>) => {
        task.signal.throwIfAborted();
        if (analysis.snapshot.data !== this.data()) throw new DOMException("The open logs changed.", "AbortError");
        if (analysis.snapshot.sweeps !== this.data().sweeps) throw new WorkerStopped(ROWS_GONE);
        return work();
      };
      return findingsOf(analysis, analysis.scope, {
        inTurn: (work) => this.asking.run(() => checked(work)),
        reread: async (work) => checked(() => this.whileRereading(work())),
      });
    };
    return this.tasks.run(kind, kind === "export" ? "" : JSON.stringify(scope), (task) =>
      withRetries(() => find(task)),
    );
  }

  explore(request: ExploreRequest): Promise<Exploration> {
    const read = (snapshot: Snapshot) => readToExplore(snapshot, request);
    return this.forView(request, (analysis) => explore(analysis, request), read);
  }

  ask(scope: Scope, topics: TopicRequests, kind: TaskKind = "page", subject = ""): Promise<TopicAnswers> {
    const read = async (snapshot: Snapshot) => {
      await snapshot.readAhead(scope);
      await readForTopics(snapshot, topics);
    };
    return this.tasks.run(kind, subject, (task) =>
      this.analyse(scope, task, (made) => answerTopics(made, topics), read),
    );
  }

  async entry(place: EntryPlace): Promise<EntryDetail> {
    return (await import("./analysis/entry-detail")).detailOf(this.files, this.data(), place);
  }

  suggest(scope: Scope, field: string, search: string): Promise<{ key: string; hits: number }[]> {
    const sort = { by: "hits", isAscending: false } as const;
    const request: ListRequest = { field, search, rows: SUGGESTIONS, sort, withoutPercentiles: true };
    // A field with more values than a bounded column keeps is one of ids, and not worth their memory.
    let isWorthListing = true;
    const read = async (snapshot: Snapshot) => {
      isWorthListing = !(await snapshot.field(field, { isBounded: true })).hasStandIns;
    };
    const answer = async (analysis: Analysis) =>
      (isWorthListing && (await makeLists(analysis, [request]))[0]?.rows) || [];
    return this.tasks.run("suggestion", field, (task) => this.analyse({ ...scope, filter: "" }, task, answer, read));
  }

  async listCsv(scope: Scope, request: ListRequest): Promise<Blob> {
    const { wholeListAsCsv } = await import("./export/list-csv");
    return this.askAs("export", scope, (analysis) => wholeListAsCsv(analysis, request));
  }

  async personalValuesIn(scope: Scope, text: string): Promise<PersonalValues> {
    const { personalValuesIn } = await import("./analysis/personal");
    return this.askAs("export", scope, (analysis) => personalValuesIn(analysis, text));
  }

  async tableShape(scope: Scope): Promise<TableShape> {
    return this.askAs("table", scope, (await import("./export/table-shape")).shapeOf);
  }

  async findKeys(): Promise<void> {
    await this.tasks.run("table", "", (task) => this.readAhead(task, (snapshot) => snapshot.findKeys()));
  }

  tableHead(scope: Scope, version: string, columns: TableColumn[], rows: number): Promise<Uint8Array | null> {
    return this.askOfTable(scope, version, columns, (table, analysis) => table.headOfTable(analysis, columns, rows));
  }

  tableBatch(scope: Scope, version: string, columns: TableColumn[], first: number): Promise<TableBatch> {
    return this.askOfTable(scope, version, columns, (table, analysis) => table.batchOf(analysis, columns, first));
  }

  tableDictionary(scope: Scope, version: string, dimension: BuiltInName): Promise<Uint8Array> {
    return this.askOfTable(scope, version, [], (table, analysis) => table.dictionaryOf(analysis, dimension));
  }

  private askOfTable<Result>(
    scope: Scope,
    version: string,
    columns: TableColumn[],
    answer: (table: typeof import("./export/table-batches"), analysis: Analysis) => Promise<Result>,
  ): Promise<Result> {
    const dimensions = columns.flatMap((column) => (column.from === "dictionary" ? column.dimension : []));
    const read = (snapshot: Snapshot) => Promise.all([snapshot.readAhead(scope), prepareDimensions(dimensions)]);
    const checked = async (analysis: Analysis) => {
      if (analysis.snapshot.version !== version)
        throw new Error("The open logs changed meanwhile. Run the query again.");
      return answer(await import("./export/table-batches"), analysis);
    };
    return this.tasks.run("table", "", (task) => this.analyse(scope, task, checked, read));
  }

  private async readAhead(task: Task, read: Read): Promise<Snapshot> {
    await this.data().whenSteady();
    const snapshot = new Snapshot(this.files.all, this.data(), task);
    await this.whileRereading(read(snapshot));
    return snapshot;
  }

  private whileRereading<Result>(reading: Promise<Result>): Promise<Result> {
    this.rereads.add(reading);
    return reading.finally(() => this.rereads.delete(reading));
  }

  /** `read` comes first, and doesn't hold up other questions however long it takes. */
  async analyse<Result>(scope: Scope, task: Task, answer: Answer<Result>, read?: Read): Promise<Result> {
    const attempt = async () => {
      const snapshot = await this.readAhead(task, read ?? ((each) => each.readAhead(scope)));
      return this.asking.run(async () => {
        task.signal.throwIfAborted();
        if (snapshot.data !== this.data() || snapshot.sweeps !== snapshot.data.sweeps)
          throw new WorkerStopped(ROWS_GONE);
        return answer(
          new Analysis(snapshot, { ...scope, filter: anchored(scope.filter, scope.zone, snapshot.newest) }),
        );
      });
    };
    return withRetries(attempt);
  }

  /** Work on an earlier view gives way. The topics of its frame come last, since they reuse what the view has found. */
  private forView<Result>(view: Scope & Framed, answer: Answer<Result>, read: Read = (each) => each.readAhead(view)) {
    const readAll = (snapshot: Snapshot) => read(snapshot).then(() => readForTopics(snapshot, view.frame));
    const answerAll = async (analysis: Analysis) => ({
      ...(await answer(analysis)),
      frame: await answerTopics(analysis, view.frame),
    });
    return this.tasks.run("view", JSON.stringify(view), (task) => this.analyse(view, task, answerAll, readAll));
  }

  private askAs<Result>(kind: TaskKind, scope: Scope, answer: Answer<Result>) {
    return this.tasks.run(kind, "", (task) => this.analyse(scope, task, answer));
  }

  /** Waits until nothing is reading the open logs. */
  async forget(): Promise<void> {
    while (this.rereads.size > 0) await Promise.allSettled(this.rereads);
  }
}
