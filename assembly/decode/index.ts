// Turns the raw fields of a split line into an entry's values.
import { Fault, PlanFlag, Slot } from "../abi";
import { Char, isAbsent, lengthOf, NOTHING, startOf } from "../bytes";
import { field, numbers, setField } from "../parse/entry";
import { Plan } from "../parse/plan";
import { bareAddress, forwardedAddress } from "./address";
import { decodeBytes, decodeDurationMicros, decodeStatus, INVALID } from "./number";
import { decodeRequest, decodeTarget } from "./request";
import { asUtf8, withoutEscapes, withSpacesForPluses } from "./text";
import { decodeDateAndClock, decodeTimestamp } from "./time";

const TWO_QUOTES: u16 = (Char.Quote * 0x101) as u16;

export function decodeNumbers(plan: Plan): Fault {
  const stamp = field(Slot.Time);
  numbers.epochMillis = stamp
    ? decodeTimestamp(stamp)
    : decodeDateAndClock(field(Slot.Date), field(Slot.Clock), plan.headerTime);
  if (numbers.epochMillis === INVALID) return Fault.BadTime;

  numbers.status = decodeStatus(field(Slot.Status));
  if (numbers.status < 0) return Fault.BadStatus;

  numbers.bytes = decodeBytes(field(Slot.Bytes), plan.has(PlanFlag.DashIsZeroBytes));
  if (numbers.bytes === INVALID) return Fault.BadBytes;

  const micros = decodeDurationMicros(field(Slot.Duration), plan.microsPerWholeDuration, plan.microsPerDecimalDuration);
  if (micros === INVALID && !plan.has(PlanFlag.DurationIsGuessed)) return Fault.BadDuration;
  numbers.durationMicros = micros === INVALID ? Number.NaN : micros;
  return Fault.None;
}

/** `isPlain`: the line has neither a backslash nor a byte above ASCII. */
export function decodeTexts(plan: Plan, isPlain: bool): void {
  for (let slot = 0; slot <= Slot.Query; slot++) {
    if (isAbsent(field(slot))) setField(slot, NOTHING);
  }
  if (field(Slot.Request)) decodeRequest(field(Slot.Request));
  else if (!isAbsent(field(Slot.Target))) decodeTarget(field(Slot.Target));

  setField(Slot.Client, bareAddress(field(Slot.Client)));
  if (field(Slot.Host)) setField(Slot.Host, bareAddress(field(Slot.Host)));
  if (field(Slot.ForwardedFor)) setField(Slot.ForwardedFor, forwardedAddress(field(Slot.ForwardedFor)));
  // Apache writes an empty user name as "".
  const user = field(Slot.User);
  if (lengthOf(user) === 2 && load<u16>(startOf(user)) === TWO_QUOTES) setField(Slot.User, NOTHING);

  if (!isPlain) normalizeTexts(plan.has(PlanFlag.BackslashEscapes));
  if (plan.has(PlanFlag.PlusIsSpaceInAgent)) setField(Slot.Agent, withSpacesForPluses(field(Slot.Agent)));
}

function normalizeTexts(hasEscapes: bool): void {
  for (let slot = 0; slot <= Slot.Query; slot++) {
    setField(slot, asUtf8(hasEscapes ? withoutEscapes(field(slot)) : field(slot)));
  }
}
