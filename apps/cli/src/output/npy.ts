/** NumPy pads the header so that the numbers start at a multiple of this. */
const ALIGNMENT = 64;
const MAGIC = "\x93NUMPY\x01\x00";

/** A list of whole numbers as a NumPy file of version 1.0, with 64 bits each. */
export function npy(numbers: readonly number[]): Uint8Array {
  const header = `{'descr': '<i8', 'fortran_order': False, 'shape': (${numbers.length},), }`;
  const lead = MAGIC.length + 2;
  const start = ALIGNMENT * Math.ceil((lead + header.length + 1) / ALIGNMENT);
  const bytes = Buffer.alloc(start + 8 * numbers.length);
  bytes.write(MAGIC, "latin1");
  bytes.writeUInt16LE(start - lead, MAGIC.length);
  bytes.write(`${header.padEnd(start - lead - 1)}\n`, lead, "latin1");
  numbers.forEach((number, i) => bytes.writeBigInt64LE(BigInt(number), start + 8 * i));
  return bytes;
}
