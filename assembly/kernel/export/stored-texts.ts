import { lengthOf, startOf } from "../base/bytes";
import { inbox, outbox } from "../base/memory";
import { dictionaryText } from "../store/texts";

/** For the ids in the inbox, writes to the outbox where their texts start and end (u32), and then those. */
export function writeStoredTexts(column: i32): void {
  const head = inbox.length + 4;
  store<u32>(outbox.append(head), 0);
  for (let at: usize = 0; at < inbox.length; at += 4) {
    const text = dictionaryText(column, load<u32>(inbox.start + at));
    memory.copy(outbox.append(lengthOf(text)), startOf(text), lengthOf(text));
    store<u32>(outbox.start + at, outbox.length - head, 4);
  }
}
