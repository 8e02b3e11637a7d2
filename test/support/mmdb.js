// Writes a small IPv4 database in MaxMind's format, as https://maxmind.github.io/MaxMind-DB/ specifies it.

const TYPES = { string: 2, uint16: 5, uint32: 6, map: 7, uint64: 9, array: 11 };
const METADATA_MARKER = [0xab, 0xcd, 0xef, ...Buffer.from("MaxMind.com")];

/** For sizes below 285. */
function control(type, size) {
  const first = (type < 8 ? type << 5 : 0) | Math.min(size, 29);
  return [first, ...(type < 8 ? [] : [type - 7]), ...(size < 29 ? [] : [size - 29])];
}

const bigEndian = (number, length) => [...Buffer.from(number.toString(16).padStart(length * 2, "0"), "hex")];
const unsigned = (type, length) => (number) =>
  Uint8Array.from([...control(type, length), ...bigEndian(number, length)]);
const [uint16, uint32, uint64] = [unsigned(TYPES.uint16, 2), unsigned(TYPES.uint32, 4), unsigned(TYPES.uint64, 8)];

function encoded(value) {
  if (value instanceof Uint8Array) return [...value];
  if (typeof value === "number") return encoded(uint32(value));
  if (typeof value === "string") return [...control(TYPES.string, Buffer.byteLength(value)), ...Buffer.from(value)];
  if (Array.isArray(value)) return [...control(TYPES.array, value.length), ...value.flatMap(encoded)];
  return [...control(TYPES.map, Object.keys(value).length), ...Object.entries(value).flat().flatMap(encoded)];
}

/** `records` are by network, as in `{ "192.0.2.0/24": { country_code: "NZ" } }`. The networks mustn't overlap. */
export function mmdb(type, records) {
  const nodes = [[]];
  const data = [];
  for (const [network, record] of Object.entries(records)) {
    const [first, length] = network.split("/");
    const all = first.split(".").flatMap((byte) => [...Number(byte).toString(2).padStart(8, "0")]);
    const bits = all.slice(0, Number(length));
    const last = bits.pop();
    let node = nodes[0];
    for (const bit of bits) {
      node[bit] ??= { node: nodes.push([]) - 1 };
      node = nodes[node[bit].node];
    }
    node[last] = { offset: data.length };
    data.push(...encoded(record));
  }
  const pointerTo = (child) => (child ? (child.node ?? nodes.length + 16 + child.offset) : nodes.length);
  const tree = nodes.flatMap(([left, right]) => [left, right].flatMap((child) => bigEndian(pointerTo(child), 3)));
  const metadata = {
    binary_format_major_version: uint16(2),
    binary_format_minor_version: uint16(0),
    build_epoch: uint64(Date.UTC(2026, 2, 1) / 1000),
    database_type: type,
    description: { en: type },
    ip_version: uint16(4),
    languages: ["en"],
    node_count: nodes.length,
    record_size: uint16(24),
  };
  return Buffer.from([...tree, ...Array(16).fill(0), ...data, ...METADATA_MARKER, ...encoded(metadata)]);
}
