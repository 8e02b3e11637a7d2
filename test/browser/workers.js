import { expect } from "@playwright/test";

export async function workersNamed(page, wanted) {
  const workers = page.workers();
  const names = await Promise.all(workers.map((worker) => worker.evaluate(() => self.name).catch(() => null)));
  return workers.filter((_, place) => names[place] === wanted);
}

export async function parserWorkers(page) {
  const parsers = () => workersNamed(page, "parser");
  const cores = await page.evaluate(() => navigator.hardwareConcurrency);
  await expect.poll(async () => (await parsers()).length).toBe(Math.min(cores, 7));
  return parsers();
}

/** Lets each parser begin one chunk, and holds back the next until the returned function is called. */
export async function holdAfterFirstChunks(page) {
  const workers = await parserWorkers(page);
  const hold = () => {
    const { read } = ReadableStreamBYOBReader.prototype;
    const released = new Promise((resolve) => Object.assign(self, { release: resolve }));
    let first;
    ReadableStreamBYOBReader.prototype.read = async function (view) {
      first ??= this;
      if (this !== first) await released;
      return read.call(this, view);
    };
  };
  await Promise.all(workers.map((worker) => worker.evaluate(hold)));
  return () => Promise.all(workers.map((worker) => worker.evaluate(() => self.release())));
}
