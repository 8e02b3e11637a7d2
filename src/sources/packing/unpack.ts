// Takes a dropped file apart, layer by layer, into the plain text of the logs that it holds.
import { isSystemFile, type Packing, SIGNATURE_BYTES, signatureOf, type Utf16 } from "../signatures";
import { ByteReader, drain } from "./byte-reader";
import { gunzip } from "./gzip";
import { Budget, MAX_LAYERS, tooDeep } from "./limits";
import { asUtf8, PartMaker } from "./parts";
import { type Member, type OnRead, PackingError, type Pieces, piecesOf } from "./pieces";
import { tarMembers } from "./tar";

export interface Origin {
  /** An archive's name comes before those of its members. */
  name: string;
  /** From the outside in. */
  layers: Packing[];
  utf16?: Utf16;
}

/** The next whole lines of a log. All parts of one log come before any of the next. */
export interface TextPart {
  origin: Origin;
  blob: Blob;
  isLast: boolean;
  /** With the last part: why the log ends early or may be wrong, to follow its name. */
  damage: string | null;
  /** How far the dropped file has been read. */
  packedBytes: number;
}

interface Packed {
  origin: Origin;
  packing: Exclude<Packing, "tar">;
  blob: Blob;
}

/** Rarer decoders are loaded when they are needed. */
async function* membersOf({ packing, blob }: Packed, onRead: OnRead): AsyncGenerator<Member> {
  if (packing === "zip") yield* (await import("./zip")).zipMembers(blob, onRead);
  else if (packing === "zstd") yield { name: "", pieces: (await import("./zstd")).unzstd(blob, onRead) };
  else if (packing === "bzip2") yield { name: "", pieces: (await import("./bzip2")).bunzip2(blob, onRead) };
  else if (packing === "xz") yield { name: "", pieces: (await import("./xz")).unxz(blob, onRead) };
  else yield { name: "", pieces: gunzip(blob, onRead) };
}

function describeDamage(error: unknown): string {
  if (error instanceof PackingError) return error.message;
  const detail = error instanceof Error ? error.message : String(error);
  if (error instanceof DOMException) return `couldn't be read to its end (${detail})`;
  return `is damaged or cut short (${detail}). What could be read is counted, but some of it may be wrong.`;
}

class Unpacking {
  private readonly budget = new Budget();
  /** Packed files within the dropped one. Their decoders need to seek, so each is stored first. */
  private readonly waiting: Packed[] = [];
  /** A member's failure is its archive's too, and is told once. */
  private readonly told = new Set<unknown>();
  private partsMade = 0;

  async *run(name: string, blob: Blob): AsyncGenerator<TextPart> {
    const origin = { name, layers: [] };
    const onRead = (position: number) => {
      this.budget.packedBytes = Math.max(this.budget.packedBytes, position);
    };
    const { packing } = signatureOf(new Uint8Array(await blob.slice(0, SIGNATURE_BYTES).arrayBuffer()));
    if (packing && packing !== "tar") yield* this.open({ origin, packing, blob }, onRead);
    else yield* this.read(origin, piecesOf(blob, onRead));
    for (let next = this.waiting.shift(); next && !this.budget.exceeded; next = this.waiting.shift()) {
      yield* this.open(next, () => {});
    }
    if (this.partsMade === 0) yield this.part(origin, new Blob(), true);
  }

  private part(origin: Origin, blob: Blob, isLast: boolean, error?: unknown): TextPart {
    this.partsMade++;
    this.told.add(error);
    return { origin, blob, isLast, damage: error ? describeDamage(error) : null, packedBytes: this.budget.packedBytes };
  }

  private open(packed: Packed, onRead: OnRead): AsyncGenerator<TextPart> {
    return this.readMembers(packed.origin, packed.packing, membersOf(packed, onRead));
  }

  private async *readMembers(
    archive: Origin,
    packing: Packing,
    members: AsyncIterable<Member>,
  ): AsyncGenerator<TextPart> {
    const layers = [...archive.layers, packing];
    try {
      if (layers.length > MAX_LAYERS) throw tooDeep();
      for await (const { name, pieces } of members) {
        this.budget.countMember();
        if (isSystemFile(name)) continue;
        const origin = { name: name ? `${archive.name}/${name.replace(/^\.?\//, "")}` : archive.name, layers };
        const wasWhole = yield* this.read(origin, packing === "tar" ? pieces : this.budget.metered(pieces));
        // After a broken member, only a zip can tell where the next one starts.
        if (this.budget.exceeded || (!wasWhole && packing === "tar")) return;
      }
    } catch (error) {
      if (!this.told.has(error)) yield this.part({ ...archive, layers }, new Blob(), true, error);
    }
  }

  /** Returns whether the pieces came to their end. */
  private async *read(member: Origin, pieces: Pieces): AsyncGenerator<TextPart, boolean> {
    const reader = new ByteReader(pieces);
    const parts = new PartMaker(this.budget);
    const head = await reader.peek(SIGNATURE_BYTES).catch(() => new Uint8Array());
    const { packing, utf16, refusal } = signatureOf(head);
    const origin = { ...member, utf16 };
    let failure: unknown;
    try {
      if (packing === "tar") {
        yield* this.readMembers(origin, packing, tarMembers(reader));
        return true;
      }
      if (refusal) {
        await parts.add(head);
        await drain(reader.rest());
      }
      for await (const piece of utf16 ? asUtf8(reader.rest(), utf16) : reader.rest()) {
        const blob = packing ? await parts.add(piece) : await parts.addText(piece);
        if (blob) yield this.part(origin, blob, false);
      }
    } catch (error) {
      failure = error;
    } finally {
      await reader.close();
    }
    const blob = await parts.takeAll().catch((error) => {
      failure = error;
      return new Blob();
    });
    if (packing && packing !== "tar") this.waiting.push({ origin, packing, blob });
    if (!packing || failure) yield this.part(origin, packing ? new Blob() : blob, true, failure);
    return !failure;
  }
}

export function unpack(name: string, blob: Blob): AsyncGenerator<TextPart> {
  return new Unpacking().run(name, blob);
}
