// Ordinary tables that could be read wrongly without a word. " / " separates lines.
import { readCosts, readGraph, readSets, readVectors } from "@subcover/datasets";
import { describe, expect, it } from "vitest";
import { adjacency, brief, graph, refusal, sets } from "./support";

const file = (text) => `${text.replaceAll(" / ", "\n")}\n`;
const MATRIX = "t1=R1,R2 t2=R2 t3=R3";

async function notesOf(read, text) {
  return (await (await read(file(text))).inspect()).notes.join("\n");
}

describe("a table of sets", () => {
  it.each([
    ["test,description,R1,R2,R3 / t1,Login,1,1,0 / t2,Cart,0,1,0 / t3,Pay,0,0,1", MATRIX],
    ["test,owner,R1,R2,R3 / t1,ann,x,x, / t2,bob,,x, / t3,ann,,,x", MATRIX],
    ["test,R1,R2,R3,notes / t1,✓,✓,,slow / t2,,✓,, / t3,,,✓,new", MATRIX],
    [",case,R1,R2,R3 / 0,t1,1,1,0 / 1,t2,0,1,0 / 2,t3,0,0,1", MATRIX],
    ["id,owner,R1,R2,R3 / t1,ann,1,1,0 / t2,ann,0,1,0 / t3,bob,0,0,1", MATRIX],
    ["test,R1,R2,R3 / t1,x,x,- / t2,-,x,- / t3,-,-,x", MATRIX],
    ["test,owner,R1,R2,R3 / t1,ann,x,, / t2,bob,x,,", "t1=R1 t2=R1"],
    ["test,line,times_hit / t1,a,0 / t2,b,2", "t1= t2=b"],
    ["test,item1,item2,cost / t1,a,b,2 / t2,c,,1", "t1:2=a,b t2:1=c"],
    ["test,R1,R2,R3 / t1,3,2,0 / t2,0,5,0 / t3,0,0,7", MATRIX],
    ["test,R1,R2,R3 / t1,1,1,0 / t2,0,1,0 / t3,0,0,1 / t4,2,0,0", `${MATRIX} t4=R1`],
    ["test,login,cart,pay / t1,2,1,0 / t2,0,4,0 / t3,0,0,1", "t1=login,cart t2=cart t3=pay"],
    ["t1,1,1,0 / t2,0,1,0 / t3,0,0,1 / t4,2,0,0", "t1=2,3 t2=3 t3=4 t4=2"],
    [
      "test,seconds,R1,R2,R3 / t1,9,1,1,1 / t2,1,1,1,0 / t3,1,0,0,1",
      "t1:9=R1,R2,R3 t2:1=R1,R2 t3:1=R3",
    ],
    ["doc,time,count,line,love / a,1,0,1,0 / b,0,1,0,1", "a=time,line b=count,love"],
    ["set,item1,item2,item3 / a,0,1,2 / b,1,3,", "a=0,1,2 b=1,3"],
    ["test,description,req1,req2 / t1,Login,4,7 / t2,Cart,5,", "t1=4,7 t2=5"],
    ["test,file,line / t1,a.js,1 / t2,b.js,1 / t3,a.js,2", "t1=a.js:1 t2=b.js:1 t3=a.js:2"],
    ["Details,,Values / test,file,line / t1,a.js,1 / t2,b.js,1", "t1=a.js:1 t2=b.js:1"],
    ["test,file,lines / t1,a.js,1 2 / t1,b.js,1", "t1=a.js:1,a.js:2,b.js:1"],
    ["test,file,line,hits / t1,a,1,2 / t1,a,2,0 / t2,b,1,1", "t1=a:1 t2=b:1"],
    ["test,line,covered / t1,1,TRUE / t1,2,FALSE / t2,2,TRUE", "t1=1 t2=2"],
    ["test,line,covered / t1,1,1 / t2,1,0", "t1=1 t2="],
    ["test,line,hits / t1,a:1,3 / t1,a:2,0 / t2,a:2,1", "t1=a:1 t2=a:2"],
    ["element,item,count,cost / a,x,0,2 / a,y,4,2", "a:2=y"],
    ["id,name,covers / a,Ann,5 / b,Bob,0", "a=5 b=0"],
    ["test,duration,lines / t1,9,1 2 / t2,1,3", "t1:9=1,2 t2:1=3"],
    ["test,duration,lines / t1,9,1 / t2,1,3", "t1:9=1 t2:1=3"],
    ["test,description,cost,lines / t1,Log in,9,1;2 / t2,Cart,1,3", "t1:9=1,2 t2:1=3"],
    ["test,description,line / t1,Log in,1 / t1,Log in,2 / t2,Cart,3", "t1=1,2 t2=3"],
    ["test,description,line / t1,Log in,1 / t2,Cart,3", "t1=1 t2=3"],
    ["test,owner,lines / t1,ann,1;2 / t2,bob,3", "t1=1,2 t2=3"],
    [
      'Test Name,Description,Duration (s),Covered Lines / t1,Log in,2.5,"1,2" / t2,Cart,1,3',
      "t1:2.5=1,2 t2:1=3",
    ],
    ["test,items,time / t1,a;b,9 / t2,c,1", "t1:9=a,b t2:1=c"],
    ["user,item,time / a,x,1700000000 / b,y,1700000001", "a=x b=y"],
    [
      '{"test":"t1","duration":9,"lines":[1]} / {"test":"t2","duration":1,"lines":[2]}',
      "t1:9=1 t2:1=2",
    ],
    ['test,items / t1,"Log in\nAdd to cart" / t2,Pay now', "t1=Log in,Add to cart t2=Pay now"],
    ['test,items / t1,"a;b\nc" / t2,d', "t1=a,b,c t2=d"],
  ])("%j", async (text, expected) => {
    expect(brief(await sets(file(text)))).toBe(expected);
  });

  it.each([
    [
      "test,rank,R1,R2 / t1,5,1,0 / t2,2,0,1",
      /"rank".*`costColumn` or `excludeColumns`/,
      { excludeColumns: ["rank"] },
      "t1=R1 t2=R2",
    ],
    [
      "test,rent,a,b / t1,5,1,0 / t2,2,0,1",
      /"rent".*`costColumn`/,
      { costColumn: "rent" },
      "t1:5=a t2:2=b",
    ],
    ["t1,9,1,1,0 / t2,3,0,1,1", /`costColumn`/, { excludeColumns: [2] }, "t1=3,4 t2=4,5"],
    [
      "test,lines,flaky,slow / t1,1;2,0,1 / t2,3,1,0",
      /`itemColumn`/,
      { itemColumn: "lines" },
      "t1=1,2 t2=3",
    ],
    [
      "test,unit,line / t1,a,1 / t2,b,1",
      /`itemColumn`.*"unit,line"/,
      { itemColumn: "unit,line" },
      "t1=a:1 t2=b:1",
    ],
    [
      "test,line,ran / t1,5,1 / t1,6,0",
      /"ran".*`excludeColumns`/,
      { excludeColumns: ["ran"] },
      "t1=5,6",
    ],
    [
      "test,description,cost / t1,Login,2 / t2,Cart,3",
      /costs but no items/,
      { itemColumn: 2 },
      "t1:2=Login t2:3=Cart",
    ],
  ])("%j is refused with a flag that works", async (text, message, options, expected) => {
    expect(await refusal(sets(file(text)), "input")).toMatch(message);
    expect(brief(await sets(file(text), options))).toBe(expected);
  });

  it.each([
    ["test,line,hits / t1,5,0 / t1,6,2", { excludeColumns: ["hits"] }, "t1=5,6"],
    ["test,line,hits / t1,5,0 / t1,6,2", { transpose: true }, "5= 6=t1"],
    ["test,file,line / t1,a,5 / t2,b,5", { itemColumn: "line" }, "t1=5 t2=5"],
    ["test,flaky,R1,R2 / t1,1,1,0 / t2,0,0,1", { excludeColumns: ["flaky"] }, "t1=R1 t2=R2"],
    ["t1,a,5 / t2,b,5", { itemColumn: "2,3" }, "t1=a:5 t2=b:5"],
    ['test,"a,b" / t1,x', { itemColumn: "a,b" }, "t1=x"],
  ])("%j follows %j", async (text, options, expected) => {
    expect(brief(await sets(file(text), options))).toBe(expected);
  });

  it.each([
    ["test,R1,R2,R3 / t1,0.5,0,1 / t2,0,0.2,0", /line 2: expected 0 or 1/],
    ["test,R1,R2,R3 / t1,1,NA,0 / t2,NA,1,1", /line 2: expected 0 or 1/],
    ["test,priority,a,b / t1,2,1,1 / t2,0,0,1", /"priority".*`excludeColumns`/],
    ["test,a,b,c / t1,3,4,5 / t2,2,7,1", /`itemColumn`/],
    ["id,test,cost / 1,t1,9 / 2,t2,1", /costs but no items/],
  ])("refuses %j", async (text, message) => {
    expect(await refusal(sets(file(text)), "input")).toMatch(message);
  });

  it("refuses a stray cell in a matrix by its line", async () => {
    const text = file("test,R1,R2,R3 / t1,1,0,maybe / t2,0,1,");
    expect(await refusal(sets(text))).toMatch(/line 2: expected 0 or 1/);
  });
});

describe("a table of edges", () => {
  const PATH = "10=11 11=10,12 12=11";
  const STAR = "ann=bob,cy bob=ann cy=ann";

  it.each([
    ["edge_id,node1,node2 / 1,10,11 / 2,11,12", PATH],
    ["edge_id,left,right / 1,10,11 / 2,11,12", PATH],
    ["edge_id,source,target / 1,10,11 / 2,11,12", PATH],
    ["match,team_a,team_b / 1,10,11 / 2,11,12", PATH],
    [",person1,person2 / 0,ann,bob / 1,ann,cy", STAR],
    ["node,neighbors / 11,10 12 / 10,11", PATH],
    ["edge_id,a,b / e1,ann,bob / e2,ann,cy", STAR],
    [",0,1 / 0,ann,bob / 1,ann,cy", STAR],
    ["person,friends / ann,bob;cy", STAR],
    ['person,friends / ann,"bob, cy" / bob, / cy,ann', STAR],
    ["person,friends / ann,\"['bob', 'cy']\"", STAR],
    ["person,friends / ann,Bob Lee", "ann=Bob Lee Bob Lee=ann"],
    ['{"from":"a","to":"b","minutes":4}', "a=b*4 b=a*4"],
  ])("%j", async (text, expected) => {
    expect(adjacency(await graph(file(text)))).toBe(expected);
  });

  it.each([
    ["order_id,customer,product / 1,10,20 / 2,11,20", /`sourceColumn` and `targetColumn`/],
    ["order_id,customer_id,product_id / 1,10,20 / 1,10,21", /`sourceColumn` and `targetColumn`/],
    ["name,a,b,c / a,0,2,1 / b,2,0,0 / c,1,0,0", /adjacency matrix/],
    ["who,go,js,c / ann,1,0,1 / bob,0,1,1", /adjacency matrix/],
    ["1 2 3 4 / 2 1 / 2 3 / 4 1", /4 words, but most have 2/],
  ])("refuses %j", async (text, message) => {
    expect(await refusal(graph(file(text)), "input")).toMatch(message);
  });
});

it.each([
  [readSets, "test,owner,R1,R2 / t1,ann,1,0 / t2,bob,0,1", /Left out.*"owner"/],
  [readSets, "test,R1,R2 / t1,2,0 / t2,0,1", /count above 0/],
  [readSets, "test,lines / t1,1-10 / t2,12", /"1-10" is read as one item/],
  [readSets, "test,duration / t1,5 / t2,7", /"duration" is read as the items/],
  [readSets, "test,item,time / t1,a,5 / t1,b,7", /Not read as a cost: "time"/],
  [readSets, "test,item,ok / t1,a,yes / t1,b,no", /Every row counts/],
  [readSets, '{"id":"a","time":4,"items":[1]}', /Not read as a cost: "time"/],
  [readSets, "test,duration,lines / t1,9s,1;2", /Not read as a cost: "duration"/],
  [readGraph, "from,to,time / a,b,4", /Not read as a weight: "time"/],
  [readGraph, "source,target / a,b;c", /"b;c" is read as one vertex/],
  [readVectors, "x,y,label / 1.5,2,0 / 3,4,1", /"label" is read as a dimension/],
  [readVectors, '{"x":1,"Class":0} / {"x":2,"Class":1}', /"Class" is read as a dimension/],
])("notes a guess, %#", async (read, text, note) => {
  expect(await notesOf(read, text)).toMatch(note);
});

it.each(["test,item / t1,a / t2,b", '{"id":"t1","items":[1]} / {"id":"t2","items":[2]}'])(
  "refuses costs that match no element of %j, naming their column",
  async (text) => {
    const table = file("id,test,cost / 1,t1,9 / 2,t2,1");
    const costs = await readCosts(table);
    for (const defaultCost of [undefined, 1]) {
      const message = await refusal(sets(file(text), { costs, defaultCost }), "input");
      expect(message).toMatch(/"t1".*ids, such as 1, may be from the wrong column/);
      const told = { costs, defaultCost, costsSource: 'the column "id"' };
      expect(await refusal(sets(file(text), told))).toMatch(/are from the column "id"/);
    }
    const chosen = await sets(file(text), { costs: await readCosts(table, { idColumn: "test" }) });
    expect(chosen.map(({ cost }) => cost)).toEqual([9, 1]);
  },
);
