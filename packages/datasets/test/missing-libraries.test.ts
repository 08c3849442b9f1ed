import { build } from "esbuild";
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, it } from "vitest";
import manifest from "../package.json";
import { coverageDatabase, parquet, workbook } from "./containers";
import { scratch } from "./support";

const file = scratch();

it("says what to install, and reads the other formats without it", async () => {
  await build({
    entryPoints: [fileURLToPath(new URL("../src/node/index.ts", import.meta.url))],
    tsconfig: fileURLToPath(new URL("../tsconfig.json", import.meta.url)),
    external: Object.keys(manifest.peerDependencies),
    outfile: file("readers.cjs"),
    platform: "node",
    bundle: true,
  });
  const inputs = [
    ["openSets", file("a", "id,items\na,x\n")],
    ["openSets", file("b", workbook({ S: "" }))],
    ["openSets", file("c", parquet({ id: ["a"] }))],
    ["openSets", file("d", await coverageDatabase({ a: "02" }))],
    ["openGraph", file("e", "<graphml/>")],
  ];
  const program = `
    const readers = require("./readers.cjs");
    const tried = ${JSON.stringify(inputs)}.map(([open, path]) => readers[open](path).then(() => "read", (e) => e.message));
    Promise.all(tried).then((all) => console.log(all.map((text) => text.replace(/.*run: /, "")).join()));`;
  const { stdout } = spawnSync(process.execPath, [file("program.cjs", program)], {
    encoding: "utf8",
  });
  expect(stdout).toBe(
    "read,npm install fflate saxes,npm install hyparquet,npm install sql.js,npm install saxes\n",
  );
});
