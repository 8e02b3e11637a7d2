// The folder that a conversion writes. A browser shows what was written to a file only once that is closed, and here none
// is closed before all are written. So even a tab that is ended leaves only empty files, and no marker of success.

const OWN_FOLDER = "logsluice-parquet";
/** As Hadoop and Spark write it. They and Trino take no name that starts with `_` for data. */
const SUCCESS_MARKER = "_SUCCESS";

async function namesIn(folder: FileSystemDirectoryHandle): Promise<Set<string>> {
  const names = new Set<string>();
  for await (const { name } of folder.values()) names.add(name.toLowerCase());
  return names;
}

export class OutputFolder {
  private readonly unclosed = new Set<FileSystemWritableFileStream>();
  /** What this has made in the chosen folder. */
  private readonly made = new Set<string>();

  /** One that isn't empty gets a new folder inside it, so that nothing is overwritten or mixed in. */
  static async in(chosen: FileSystemDirectoryHandle): Promise<OutputFolder> {
    const taken = await namesIn(chosen);
    let name = OWN_FOLDER;
    for (let repeat = 2; taken.has(name); repeat++) name = `${OWN_FOLDER}-${repeat}`;
    return new OutputFolder(chosen, taken.size > 0 ? [name] : []);
  }

  private constructor(
    private readonly chosen: FileSystemDirectoryHandle,
    private readonly inside: string[],
  ) {}

  get path(): string {
    return [this.chosen.name, ...this.inside].join("/");
  }

  async create(name: string, ...folders: string[]): Promise<FileSystemWritableFileStream> {
    const path = [...this.inside, ...folders];
    this.made.add(path[0] ?? name);
    let folder = this.chosen;
    for (const each of path) folder = await folder.getDirectoryHandle(each, { create: true });
    const writable = await (await folder.getFileHandle(name, { create: true })).createWritable();
    this.unclosed.add(writable);
    return writable;
  }

  /** `onClose` hears of each file before it is closed, which takes a while, and may throw. */
  async finish(onClose: (done: number, total: number) => void): Promise<void> {
    const all = [...this.unclosed];
    for (const [place, writable] of all.entries()) {
      onClose(place, all.length);
      await writable.close();
      this.unclosed.delete(writable);
    }
    await (await this.create(SUCCESS_MARKER)).close();
  }

  /** Removes all that was written. It can then be written anew. */
  async discard(): Promise<void> {
    await Promise.allSettled([...this.unclosed].map((writable) => writable.abort()));
    this.unclosed.clear();
    const remove = (name: string) =>
      this.chosen.removeEntry(name, { recursive: true }).catch((error: Error) => {
        if (error.name !== "NotFoundError") throw error;
      });
    const removals = [...this.made].map(remove);
    await Promise.allSettled(removals);
    await Promise.all(removals);
    this.made.clear();
  }
}
