// Splits a trimmed line into the fields of a plan.
import { Fault, PlanFlag, Shape } from "../abi";
import { byteAt, Char, find, isAbsent, NOTHING, skipAll, span, trimmed } from "../bytes";
import { clearFields, field, setField } from "./entry";
import {
  endOfAddresses,
  findClosingQuote,
  findRequestClose,
  findTimeBracket,
  findUnescapedQuote,
  startsLikeAddress,
} from "./field-ends";
import { Plan } from "./plan";
import { Split, splitDelimited } from "./split-delimited";

export function split(plan: Plan, start: usize, end: usize, hasEscapes: bool): Fault {
  clearFields();
  if (!plan.has(PlanFlag.Delimited)) return splitByShape(plan, start, end, hasEscapes);
  if (splitDelimited(plan, start, end) === Split.Done) return Fault.None;
  return splitOddRow(plan, start, end);
}

/** A row with quoted values or doubled spaces; failing that, one whose quotes are plain text. */
function splitOddRow(plan: Plan, start: usize, end: usize): Fault {
  if (splitByShape(plan, start, end, false) === Fault.None) return Fault.None;
  return splitDelimited(plan, start, end) === Split.WrongCount ? Fault.FieldCount : Fault.None;
}

function splitByShape(plan: Plan, start: usize, end: usize, hasEscapes: bool): Fault {
  const slots = plan.slots;
  const shapes = plan.shapes;
  const stepCount = plan.stepCount;
  // A line that ends early is an entry cut short only if it got as far as its time.
  let faultAtEnd = Fault.NotAnEntry;
  let at = start;
  for (let step = 0; step < stepCount; step++) {
    let text = NOTHING;
    if (at >= end) {
      if (step < plan.requiredSteps) return faultAtEnd;
      setField(slots[step], text);
      continue;
    }
    const first = byteAt(at);
    let shape = shapes[step] as Shape;
    if (shape === Shape.QuotedOrWord) shape = first === Char.Quote ? Shape.Quoted : Shape.Word;
    let next = at;
    switch (shape) {
      case Shape.Word:
        next = find(at, end, Char.Space);
        text = span(at, next);
        break;
      case Shape.Addresses:
        if (!startsLikeAddress(first)) return Fault.NotAnEntry;
        next = endOfAddresses(at, end);
        text = span(at, next);
        break;
      case Shape.Phrase:
        next = findTimeBracket(at, end);
        text = trimmed(span(at, next));
        // Without the `-` before it, a user name with spaces is really a prefix that shifted the line.
        if (!isAbsent(field(slots[step - 1])) && find(at, next, Char.Space) + 1 < next) return Fault.NotAnEntry;
        break;
      case Shape.Bracketed:
        if (first !== Char.OpenBracket) return Fault.NotAnEntry;
        faultAtEnd = Fault.CutShort;
        next = find(at, end, Char.CloseBracket);
        text = span(at + 1, next++);
        break;
      case Shape.Request:
        if (first !== Char.Quote) return Fault.NotAnEntry;
        next = findRequestClose(at + 1, end, hasEscapes);
        if (next === end && findUnescapedQuote(at + 1, end, hasEscapes) + 1 < end) return Fault.BadStatus;
        text = span(at + 1, next++);
        break;
      case Shape.Quoted:
        if (first !== Char.Quote) break;
        next = findClosingQuote(at + 1, end, hasEscapes);
        text = span(at + 1, next++);
        break;
      default:
        next = end;
        text = span(at, end);
    }
    setField(slots[step], text);
    at = skipAll(next, end, Char.Space);
  }
  return at >= end ? Fault.None : Fault.FieldCount;
}
