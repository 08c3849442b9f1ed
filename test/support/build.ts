// The global set-up of the tests that run built files. It brings every dist/ up to date first.
import { execFileSync } from "node:child_process";
import { join } from "node:path";

const script = join(import.meta.dirname, "../../scripts/build-without-types.js");
const build = () => void execFileSync(process.execPath, [script], { stdio: "inherit" });

export default function setup(project) {
  build();
  project.onTestsRerun(build);
  project.provide("built", true);
}
