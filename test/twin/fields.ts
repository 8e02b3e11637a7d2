// The twin's splitting of a trimmed line into raw fields by name. Null if the line doesn't fit.
import { present, trim } from "./values";

export type Fields = Record<string, string | undefined>;

class Cursor {
  constructor(
    public rest: string,
    private readonly hasEscapes: boolean,
  ) {}

  take(pattern: RegExp): string | undefined {
    const [whole, inner] = pattern.exec(this.rest) ?? [];
    this.rest = this.rest.slice(whole?.length).replace(/^ +/, "");
    return inner ?? whole;
  }

  quoted(): string | undefined {
    if (!this.rest.startsWith('"')) return undefined;
    let insidePair = false;
    let at = 1;
    for (; at < this.rest.length; at++) {
      if (this.hasEscapes && this.rest[at] === "\\") at++;
      else if (this.rest[at] === '"') {
        if ((insidePair ? /^( "|$)/ : /^( |$)/).test(this.rest.slice(at + 1))) break;
        insidePair = !insidePair;
      }
    }
    const value = this.rest.slice(1, at);
    this.rest = this.rest.slice(at + 1).replace(/^ +/, "");
    return value;
  }

  value(): string | undefined {
    return this.quoted() ?? this.take(/^[^ ]+/);
  }
}

export function w3cFields(line: string, names: string[]): Fields | null {
  const cursor = new Cursor(line, false);
  const careful = [];
  while (cursor.rest) careful.push(cursor.value());
  const values = careful.length === names.length ? careful : line.split(" ");
  if (values.length !== names.length) return null;
  // Of a name given twice, the first counts.
  return Object.fromEntries(names.map((name, place) => [name, values[place]]).reverse());
}

export interface TrailingField {
  name: string;
  mustBeQuoted: boolean;
}

const LIST = /^(?:[^ ]|(?<=,) )+/;
const ADDRESSES = /^[\w:[-](?:[^ ]|(?<=,) )*/;

export function ncsaFields(line: string, hasHost: boolean, trailing: TrailingField[]): Fields | null {
  const cursor = new Cursor(line, true);
  const fields: Fields = {
    ...(hasHost && { host: cursor.take(ADDRESSES) }),
    client: cursor.take(ADDRESSES),
    ident: cursor.take(/^[^ ]+/),
    user: cursor.take(/^(?:.*? )??(?=\[\d)/s),
    time: cursor.take(/^\[([^\]]*)\]/),
    request: cursor.take(/^"((?:\\.|[^\\])*?)"(?= +(?:-\d*|\d+)(?: |$))/s),
    status: cursor.take(/^[^ ]+/),
    bytes: cursor.take(/^[^ ]+/),
  };
  if (Object.values(fields).includes(undefined)) return null;
  if (present(fields.ident) && / ./s.test(fields.user ?? "")) return null;
  fields.user = trim(fields.user ?? "");
  fields.referrer = cursor.quoted();
  fields.agent = cursor.quoted();
  for (const { name, mustBeQuoted } of trailing)
    fields[name] = cursor.quoted() ?? (mustBeQuoted ? undefined : cursor.take(LIST));
  return fields;
}
