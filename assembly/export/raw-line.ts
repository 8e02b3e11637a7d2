import { Char, lengthOf, Span, startOf } from "../bytes";
import { outbox } from "../memory";

/** Copies a line to the outbox. The CR of a CRLF is still part of it. */
export function writeLine(line: Span): void {
  const length = lengthOf(line);
  const at = outbox.append(length + 1);
  memory.copy(at, startOf(line), length);
  store<u8>(at + length, Char.LineFeed);
}
