import type { Suite } from "../suite";
import { bounds } from "./bounds";
import { cuts } from "./cuts";
import { hard, hardSpeed, hardWeighted } from "./hard";
import { forms } from "./forms";
import { mip } from "./mip";
import { onePass } from "./one-pass";
import { paper } from "./paper";
import { parameters } from "./parameters";
import { peers } from "./peers";
import { prove } from "./prove";
import { quality } from "./quality";
import { readers } from "./readers";
import { scaling } from "./scaling";
import { searchThreads } from "./search-threads";
import { seeding } from "./seeding";
import { selection } from "./selection";
import { shards } from "./shards";
import { sites } from "./sites";
import { small } from "./small";
import { snap } from "./snap";
import { speed } from "./speed";
import { spread } from "./spread";
import { stopping } from "./stopping";
import { streams } from "./streams";
import { summary } from "./summary";
import { testReports } from "./test-reports";
import { threads } from "./threads";

export const SUITES: ReadonlyMap<string, Suite> = new Map(
  Object.entries({
    small,
    paper,
    snap,
    parameters,
    quality,
    hard,
    "hard-speed": hardSpeed,
    "hard-weighted": hardWeighted,
    "one-pass": onePass,
    forms,
    bounds,
    cuts,
    spread,
    seeding,
    summary,
    selection,
    shards,
    peers,
    mip,
    prove,
    speed,
    streams,
    scaling,
    threads,
    "search-threads": searchThreads,
    stopping,
    readers,
    sites,
    "test-reports": testReports,
  }),
);
