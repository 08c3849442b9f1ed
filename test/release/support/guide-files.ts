// The files that each guide's reader brings along.
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pythonWith } from "../../support/python-tools";
import { checkout, quote, shell } from "./shell";

function write(folder, files) {
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text, { mode: path.startsWith("bin/") ? 0o755 : 0o644 });
  }
}

/** Puts `python` and `pytest` in the folder's bin/, for an interpreter that has the modules. */
function addPython(folder, ...modules) {
  const python = pythonWith(...modules);
  if (!python) throw new Error(`the guides need a Python with ${modules.join(" and ")}`);
  const path = `"$(PATH=${quote(process.env.PATH)} command -v ${python})"`;
  write(folder, {
    "bin/python": `#!/bin/sh\nexec ${path} "$@"\n`,
    "bin/pytest": '#!/bin/sh\nexec python -m pytest "$@"\n',
  });
}

const PRICES = `
def discount(total):
    if total > 100:
        return 10
    if total > 50:
        return 5
    return 0

def postage(country):
    if country == "home":
        return 0
    return 7
`;

const STOCK = `
def label(count):
    if count == 0:
        return "sold out"
    text = f"{count} left"
    return text
`;

const PYTHON_TESTS = `
import pytest
from shop import prices, stock

@pytest.mark.parametrize("total", [10, 20, 60, 200])
def test_discount(total):
    assert prices.discount(total) < total

@pytest.mark.parametrize("country", ["home", "abroad"])
def test_postage(country):
    assert prices.postage(country) >= 0

@pytest.mark.parametrize("count", [0, 1, 2])
def test_label(count):
    assert stock.label(count)
`;

const vitestFile = (...values) => `
import { expect, test } from "vitest";
import { sign } from "./sign.js";

test.each([${values}])("signs %d", (x) => expect(sign(x)).toHaveLength(1));
`;

const EMBEDDINGS = `
import numpy as np

random = np.random.default_rng(1)
labels = np.arange(300) % 6
X = (random.normal(size=(6, 16))[labels] + 0.3 * random.normal(size=(300, 16))).astype("f4")
np.save("X.npy", X)
header = ",".join([f"f{i}" for i in range(16)] + ["label"])
np.savetxt("labelled.csv", np.column_stack([X, labels]), "%g", ",", header=header, comments="")
`;

function inTexas(name) {
  const path = join(checkout, "node_modules/vega-datasets/data", name);
  const lines = readFileSync(path, "utf8").split("\n");
  return `${lines.filter((line, i) => i === 0 || line.includes(",TX,")).join("\n")}\n`;
}

/** Each newcomer links to three earlier people, the popular ones more likely. */
function network(people) {
  const ends = [0];
  let state = 1;
  let rows = "";
  for (let person = 1; person < people; person++) {
    const draw = () => ends[(state = (state * 48271) % 2147483647) % ends.length];
    for (const other of new Set([draw(), draw(), draw()])) {
      rows += `u${person},u${other}\n`;
      ends.push(person, other);
    }
  }
  return rows;
}

const GUIDES = {
  "trim-a-test-suite"(folder) {
    addPython(folder, "pytest_cov");
    symlinkSync(join(checkout, "node_modules"), join(folder, "node_modules"));
    write(folder, {
      "shop/__init__.py": "",
      "shop/prices.py": PRICES,
      "shop/stock.py": STOCK,
      "tests/test_shop.py": PYTHON_TESTS,
      "package.json": '{ "type": "module" }',
      "vitest.config.js": 'export default { cacheDir: ".cache" };',
      "src/sign.js": 'export function sign(x) {\n  if (x < 0) return "-";\n  return "+";\n}\n',
      "src/both.test.js": vitestFile(-1, 1),
      "src/positive.test.js": vitestFile(1),
    });
  },
  "place-sites": (folder) =>
    write(folder, {
      "candidates.csv": inTexas("airports.csv"),
      "customers.csv": inTexas("zipcodes.csv"),
    }),
  async "select-training-data"(folder) {
    addPython(folder, "numpy");
    await shell(`bin/python -c ${quote(EMBEDDINGS)}`, folder);
  },
  "seed-an-audience": (folder) =>
    write(folder, {
      "friends.csv": `person,friend\n${network(1000)}`,
      "follows.csv": `follower,followed\n${network(1000)}`,
    }),
};

/** Writes a guide's inputs into a folder, and the programs that it calls into that folder's bin/. */
export async function addGuideFiles(guide, folder) {
  await GUIDES[guide](folder);
}
