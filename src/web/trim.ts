/**
 * Takes out of the core what two dependencies leave there for wasm-bindgen, which gw does not use:
 * a thousand exports, and sections that describe them.
 */

const HEADER_BYTES = 8;
const [CUSTOM_SECTION, EXPORT_SECTION] = [0, 7];
const EXPORTS_USED = ["memory", "buffer", "serve"];

/** The number in LEB128 that starts at an offset, and the offset after it. */
function readNumber(bytes: Buffer, start: number): [value: number, end: number] {
  let [value, at] = [0, start];
  do value += (bytes.readUInt8(at) & 127) * 128 ** (at - start);
  while (bytes.readUInt8(at++) > 127);
  return [value, at];
}

/** The export section with only those that are used. It is so short that each size takes one byte. */
function usedExports(section: Buffer): Buffer {
  const kept: Buffer[] = [];
  for (let at = readNumber(section, 0)[1]; at < section.length;) {
    const [length, name] = readNumber(section, at);
    const end = readNumber(section, name + length + 1)[1];
    const isUsed = EXPORTS_USED.includes(section.toString("utf8", name, name + length));
    if (isUsed) kept.push(section.subarray(at, end));
    at = end;
  }
  const body = Buffer.concat([Buffer.of(kept.length), ...kept]);
  return Buffer.concat([Buffer.of(EXPORT_SECTION, body.length), body]);
}

export function trimmed(core: Buffer): Buffer<ArrayBuffer> {
  const parts = [core.subarray(0, HEADER_BYTES)];
  for (let at = HEADER_BYTES; at < core.length;) {
    const [length, body] = readNumber(core, at + 1);
    if (core[at] === EXPORT_SECTION) parts.push(usedExports(core.subarray(body, body + length)));
    else if (core[at] !== CUSTOM_SECTION) parts.push(core.subarray(at, body + length));
    at = body + length;
  }
  return Buffer.concat(parts);
}
