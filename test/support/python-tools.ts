import { spawnSync } from "node:child_process";

/** Debian's packages install for this interpreter, which may not be the first on the PATH. */
const CANDIDATES = ["/usr/bin/python3", "python3"];

/** An interpreter that has all the modules. Without one, `SUBCOVER_REQUIRE_ALL` makes it an error. */
export function pythonWith(...modules) {
  const test = `import importlib.util as u; assert all(map(u.find_spec, ${JSON.stringify(modules)}))`;
  const found = CANDIDATES.find((python) => spawnSync(python, ["-c", test]).status === 0);
  if (!found && process.env.SUBCOVER_REQUIRE_ALL) throw new Error(`no Python has ${modules}`);
  return found;
}
