import { createXXHash128 } from "hash-wasm";
import { readPieces } from "./chunks";

/** A hash of every byte. */
export async function digestOf(parts: Blob[]): Promise<string> {
  const hasher = await createXXHash128();
  for (const part of parts) {
    for await (const piece of readPieces(part)) hasher.update(piece);
  }
  return hasher.digest();
}
