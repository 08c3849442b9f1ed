import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { call, folder, read, subcover, write } from "./support/command";

// Along the equator, 0.1° is 11.1 km. The first three towns lie across the date line.
const TOWNS = write(
  "towns.csv",
  `id,name,region,latitude,longitude,people,code
1,Westport,west,0,179.9,10,007
2,Midway,west,0,180,20,008
3,"Newton, Old",west,0,-179.9,30,009
4,Newton,east,0,-170,300,010
5,Newton,east,0,-160,40,011
`,
);
const at = (name) => join(folder, name);
const solve = (...flags) =>
  call("solve", [TOWNS], "--radius 12km --weight-column people", ...flags);

describe("points that are both sites and demand", () => {
  test("a target is told in their terms, with names and what is left", async () => {
    const { stdout, code } = await solve("--target 90% --group-column region");
    expect(code).toBe(0);
    expect(stdout).toMatch(
      /Answer +2 of 5 sites reach 90% of the total demand of 400 within 12 km\n/,
    );
    expect(stdout).toMatch(/Uncovered +1 point, weighing 40: 40 in east\n/);
    expect(stdout).toMatch(/Selected +2 sites: Midway \(2\), Newton \(4\)\n/);
  });

  test("a budget's result verifies", async () => {
    const { json } = await solve("--budget 2 --json", ["--out", at("best.json")]);
    expect(json).toMatchObject({ status: "solved", value: 360, valueBound: 360, total: 400 });
    expect((await call("verify", [TOWNS, at("best.json")])).stdout).toMatch(/^Verified/);
  });

  test("each group can have its share, and each point two sites", async () => {
    const shares = await solve("--group-column region --group-target 90%");
    expect(shares.stdout).toMatch(/Groups +each of 2 groups has its share/);
    expect(shares.stdout).toMatch(/Selected +3 sites/);
    expect(shares.stdout).toMatch(/Value +400\n/);
    const twice = await solve("--times 2 --target 100%");
    expect(twice.stdout).toMatch(/Answer +5 of 5 sites reach 100% .* twice over/);
    const even = await call("solve", [TOWNS], "--radius 12km --times 2 --target 100%");
    expect(even.stdout).toMatch(/100% of the 5 points twice over within 12 km, where there are/);
    expect(twice.stdout).not.toMatch(/Uncovered/);
  });

  test("the rows, the features and the loss are written with the input's own columns", async () => {
    const { stdout } = await solve("--budget 2 --rows", ["--out", at("sites.geojson")]);
    expect(stdout).toBe(
      "id,name,region,latitude,longitude,people,code\n" +
        "4,Newton,east,0,-170,300,010\n2,Midway,west,0,180,20,008\n",
    );
    expect(JSON.parse(read("sites.geojson")).features[1]).toMatchObject({
      geometry: { type: "Point", coordinates: [180, 0] },
      properties: { name: "Midway", people: 20, code: "008", subcover_gain: 60 },
    });
    const again = await call("solve", [at("sites.geojson")], "--radius 1km --target 100% --ids");
    expect(again.stdout).toBe("4\n2\n");
    expect((await solve("--budget 2 --lost")).stdout).toBe(
      "item,name,group,weight\n5,Newton,,40\n",
    );
  });

  test("the report's map keeps neighbours across the date line together", async () => {
    await solve("--budget 2", ["--report", at("map.html")]);
    const [map] = /<svg class="map".*?<\/svg>/s.exec(read("map.html"));
    const across = (label) => Number(new RegExp(`${label}.*?cx="([\\d.]+)"`).exec(map)[1]);
    const covered = /--dot\)" d="(.*?)"/
      .exec(map)[1]
      .match(/(?<=M)[\d.]+/g)
      .map(Number);
    const [midway, newton] = [across("#2: Midway"), across("#1: Newton")];
    expect(newton - midway).toBeGreaterThan(100);
    expect(covered.filter((x) => Math.abs(x - midway) > 5)).toEqual([newton]);
    expect(read("map.html")).not.toMatch(/(src|href)="(?!data:)/);
  });

  test("shards and checkpoints give the same answer", () => {
    const line = "solve towns.csv --radius 12km --weight-column people --target 90% --ids";
    for (const more of ["--workers 2 --shards 2", "--checkpoint state", "--checkpoint state"])
      expect(subcover(`${line} ${more}`)).toMatchObject({ code: 0, stdout: "2\n4\n" });
  });
});

describe("sites apart from their demand", () => {
  const depots = write("depots.csv", "name,lon,lat,cost\nnear,180,0,2\nfar,-170,0.05,5\n");
  const flags = ["--demand", TOWNS, "--radius", "12km", "--weight-column", "people"];

  test("demand out of reach is counted, weighed and named", async () => {
    const { stdout, code } = await call("solve", [depots], flags, "--target 100%");
    expect(code).toBe(1);
    expect(stdout).toMatch(/Status +infeasible/);
    expect(stdout).toMatch(
      /no site reaches 1 point, weighing 40 \(10% of all the weight\): Newton \(5\)/,
    );
    const { json } = await call("solve", [depots], flags, "--target 90% --json");
    expect(json).toMatchObject({ cost: 7, total: 400, unreachable: { count: 1, items: ["5"] } });
  });

  test("sketches of the sites merge", async () => {
    const halves = ["near,180,0", "far,-170,0"].map((row, i) =>
      write(`${i}.csv`, `name,lon,lat\n${row}\n`),
    );
    for (const file of halves)
      await call("sketch", [file, "--out", `${file}.sketch`], flags, "--target 360");
    const { json } = await call(
      "merge --json",
      halves.map((file) => `${file}.sketch`),
    );
    expect(json.selected.toSorted()).toEqual(["far", "near"]);
  });

  test("coordinates that are swapped in one file are pointed out", async () => {
    const swapped = write("swapped.csv", "id,lat,lon\na,10,50\n");
    const homes = write("homes.csv", "id,lat,lon\nh,50,10\n");
    const { stderr } = await call(
      "solve",
      [swapped, "--demand", homes],
      "--radius 5km --target 100%",
    );
    expect(stderr).toMatch(/No site reaches any demand.*swapped/);
  });
});

test.each([
  ["site,customer,distance\nA,p,5\nA,q,50\nB,p,50\nB,q,5\nC,p,50\nC,r,50\nB,r,9\n", "", "A\nB\n"],
  [",a,b,c\na,0,9,30\nb,9,0,10\nc,30,10,0\n", "", "b\n"],
  ["id,u,v\na,1,0\nb,5,1\nc,4,2\n", "--metric cosine --radius 0.05", "b\n"],
])("%j is solved from its distances", async (text, flags, ids) => {
  const line = `--radius 10 --target 100% --ids ${flags}`.trim();
  expect((await call("solve", [write("input.csv", text)], line)).stdout).toBe(ids);
});

test.each([
  ["--radius 50", /--radius needs a unit .* such as 50km/],
  ["--radius 5ft", /--radius must be/],
  ["--oracle radius", /--radius is needed/],
  ["--oracle coverage --radius 5km", /--radius does not apply/],
  ["--radius 5km --latitude-column longitude --longitude-column latitude", /line 2: .* swapped/],
  ["--oracle facility-location --geojson", /--geojson is for the radius oracle/],
])("%s is refused", async (flags, message) => {
  const run = await call("solve", [TOWNS], "--target 90%", flags);
  expect(run).toMatchObject({ code: 2, stderr: expect.stringMatching(message) });
});

test("groups come from a table or from a column, and rows about no demand are named", async () => {
  const groups = ["--groups", write("groups.csv", "item,group\n1,a\n4,b\n99,b\n")];
  const { stderr } = await solve("--group-target 50%", groups);
  expect(stderr).toMatch(/lacks 1 of the 3 ids in --groups, such as "99"/);
  const both = await solve("--group-target 50% --group-column region", groups);
  expect(both).toMatchObject({ code: 2, stderr: expect.stringMatching(/cannot both be given/) });
});

test.each(["distance_ft", "distance_minutes"])("%s is not taken for metres", async (column) => {
  const pairs = write("pairs.csv", `site,customer,${column}\nA,p,5\nA,q,50\nB,p,50\nB,q,5\n`);
  const run = await call("solve", [pairs], "--radius 1km --target 100%");
  expect(run).toMatchObject({ code: 2, stderr: expect.stringMatching(/not in m, km or mi/) });
  expect((await call("solve", [pairs], "--radius 9 --target 100% --ids")).stdout).toBe("A\nB\n");
});
