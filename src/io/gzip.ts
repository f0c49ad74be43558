// gzip (RFC 1952). fflate inflates; it verifies no checksum, so that is done here.
import { InputError } from "../errors.js";
import { beyondLimit, checkLimit, currentLimits } from "../limits.js";
import { startsWith } from "./decode.js";
import type { Libraries } from "./libraries.js";

/** Deflate expands by at most this factor. */
const MOST_RATIO = 1032;
/** Input is inflated in slices, so that the output stops soon after the limit. */
const SLICE = 1 << 15;

/** Whether the bytes start as gzip does. */
export function isGzip(bytes: Uint8Array): boolean {
  return startsWith(bytes, "\x1f\x8b");
}

function crc32(chunks: readonly Uint8Array[]): number {
  const table = new Int32Array(256).map((_, crc) => {
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
    return crc;
  });
  let crc = -1;
  for (const chunk of chunks) for (let k = 0; k < chunk.length; k++) crc = table[(crc ^ chunk[k]) & 255] ^ (crc >>> 8);
  return ~crc >>> 0;
}

function inflate(bytes: Uint8Array, libraries: Libraries): Uint8Array {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const stated = view.getUint32(bytes.length - 4, true);
  if (stated <= MOST_RATIO * bytes.length) checkLimit("fileSize", stated, "the decompressed size that it states");

  const chunks: Uint8Array[] = [];
  let size = 0;
  let member = { chunk: 0, size: 0 };
  const stream = new (libraries.gzip().Gunzip)((chunk) => {
    if ((size += chunk.length) > currentLimits().fileSize) throw beyondLimit("fileSize", "its decompressed size");
    chunks.push(chunk);
  });
  // Each member ends with the checksum and the length of its data.
  const endMember = (end: number): void => {
    const isWhole = view.getUint32(end - 4, true) === size - member.size;
    if (!isWhole || view.getUint32(end - 8, true) !== crc32(chunks.slice(member.chunk))) throw new Error("damaged");
    member = { chunk: chunks.length, size };
  };
  stream.onmember = endMember;
  for (let at = 0; at < bytes.length; at += SLICE)
    stream.push(bytes.subarray(at, at + SLICE), at + SLICE >= bytes.length);
  endMember(bytes.length);

  const whole = new Uint8Array(size);
  chunks.reduce((at, chunk) => (whole.set(chunk, at), at + chunk.length), 0);
  return whole;
}

/** The decompressed bytes, within the limit on size; or the same bytes if they are not gzip. */
export function decompressed(bytes: Uint8Array, libraries: Libraries): Uint8Array {
  try {
    return isGzip(bytes) ? inflate(bytes, libraries) : bytes;
  } catch (error) {
    throw error instanceof InputError ? error : new InputError("the gzip data is damaged or cut short");
  }
}
