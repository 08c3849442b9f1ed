import type { Subject } from "../subject";

const PROLOGUE = /\s+|<\?[^]*?\?>|<!--[^]*?-->|<!DOCTYPE[^>[]*(\[[^\]]*\][^>]*)?>/y;

/** The name of an XML input's first element, without its prefix. */
export function xmlRoot({ input }: Subject): string | undefined {
  if (input.head.find((byte) => byte > 32) !== /* < */ 60) return undefined;
  const text = new TextDecoder().decode(input.head.subarray(0, 2 ** 16));
  let at = (PROLOGUE.lastIndex = 0);
  while (PROLOGUE.test(text)) at = PROLOGUE.lastIndex;
  return /^<(?:[\w.-]+:)?([\w.-]+)[\s/>]/.exec(text.slice(at, at + 100))?.[1];
}
