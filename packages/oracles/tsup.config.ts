import { readFile, writeFile } from "node:fs/promises";
import { library } from "../../tsup.base";

export default {
  ...library({
    index: "src/index.ts",
    testing: "src/testing/index.ts",
    internal: "src/internal.ts",
  }),
  // KDBush is only an ES module, so it is bundled for CommonJS's sake. Its licence travels with it.
  async onSuccess() {
    const at = (path: string): URL => new URL(path, import.meta.url);
    const licence = await readFile(at("node_modules/kdbush/LICENSE"), "utf8");
    await writeFile(at("dist/THIRD-PARTY.txt"), `kdbush\n\n${licence}`);
  },
};
