// Fetches DuckDB from our own site. scripts/pack-duckdb.js says why it is gzipped.
import packedUrl from "../../build/duckdb.gzip?url";

const GZIP_MAGIC = 0x1f8b;

async function fetchPacked(onProgress: (share: number | null) => void): Promise<Blob> {
  const response = await fetch(packedUrl);
  if (!response.ok || !response.body) throw new Error(`HTTP ${response.status}`);
  const total = Number(response.headers.get("Content-Length"));
  let done = 0;
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(piece, controller) {
      done += piece.length;
      onProgress(total > 0 ? Math.min(done / total, 1) : null);
      controller.enqueue(piece);
    },
  });
  return new Response(response.body.pipeThrough(counter)).blob();
}

export async function downloadDuckDb(onProgress: (share: number | null) => void): Promise<Blob> {
  const packed = await fetchPacked(onProgress);
  const isPacked = new DataView(await packed.slice(0, 2).arrayBuffer()).getUint16(0) === GZIP_MAGIC;
  // Some hosts have the browser unpack it.
  const wasm = isPacked ? packed.stream().pipeThrough(new DecompressionStream("gzip")) : packed.stream();
  const blob = await new Response(wasm, { headers: { "Content-Type": "application/wasm" } }).blob();
  if ((await blob.slice(0, 4).text()) !== "\0asm") throw new Error("the site sent something else");
  return blob;
}
