/** Each line is a command without its leading "subcover", or a comment that starts with #. */
export function examplesHelp(examples: readonly string[]): string {
  const lines = examples.map((line) => (line.startsWith("#") ? line : `subcover ${line}`));
  return ["Examples:", ...lines].join("\n  ");
}
