export const LF = 10;
export const CR = 13;
export const SPACE = 32;
export const QUOTE = 34;
export const HASH = 35;
export const PERCENT = 37;
export const OPEN_TUPLE = 40;
export const PLUS = 43;
export const COMMA = 44;
export const MINUS = 45;
export const POINT = 46;
export const ZERO = 48;
export const COLON = 58;
export const OPEN_ARRAY = 91;
export const BACKSLASH = 92;
export const CLOSE_ARRAY = 93;
export const OPEN_OBJECT = 123;
export const CLOSE_OBJECT = 125;

// These tests are in every hot loop. They use literals, since a bundler makes constants variables.

/** True for a space, carriage return, tab, form feed, or the Ctrl-Z that ends a DOS file. */
export function isBlank(byte: number): boolean {
  return byte === 32 || byte === 13 || byte === 9 || byte === 12 || byte === 26;
}

export function isDigit(byte: number): boolean {
  return byte >= 48 && byte <= 57;
}

/** True if `length` digits that begin with `first` spell a whole number below 10⁹ plainly. */
export function isPlainInteger(first: number, length: number): boolean {
  return length === 1 || (length > 1 && length < 10 && first !== 48);
}

export function startsWith(bytes: Uint8Array, mark: string, at: number = 0): boolean {
  for (let i = 0; i < mark.length; i++) if (bytes[at + i] !== mark.charCodeAt(i)) return false;
  return true;
}
