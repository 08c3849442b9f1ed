import { duration, figure, megabytes, times } from "../../report/format";
import { atMost, type Goal } from "../../report/report";
import type { Suite } from "../../suite";
import type { Duel } from "./duel";
import { startUpDuels } from "./start-up";
import { yardstickDuel, type GreedyDuel } from "./yardstick";

const timeGoal = ({ work, rival, ours, theirs }: Duel, most: number): Goal =>
  atMost(`${work}: time against ${rival}`, ours.time.median / theirs.time.median, most, times);

function greedyGoals(duel: GreedyDuel): Goal[] {
  const { work, rival, ours, theirs, sets } = duel;
  return [
    timeGoal(duel, 1.7),
    atMost(`${work}: memory against ${rival}`, ours.peakBytes / theirs.peakBytes, 1.7, times),
    atMost(`${work}: sets chosen, against ${rival}'s`, sets.ours, sets.theirs, figure),
  ];
}

export const speed: Suite = {
  summary: "greedy and start-up as whole processes, each against the least that Node can do",
  timed: true,
  async run(context) {
    context.log("start-up");
    const startUp = await startUpDuels(context.inputs);
    context.log("greedy");
    const greedy = await yardstickDuel(context);
    const duels = greedy ? [greedy, ...startUp] : startUp;
    const table = {
      title: "Whole processes",
      columns: ["Work", "Time", "Peak memory", "Rival", "Rival's time", "Rival's memory"],
      rows: duels.map(({ work, rival, ours, theirs }) => [
        work,
        duration(ours.time),
        megabytes(ours.peakBytes),
        rival,
        duration(theirs.time),
        megabytes(theirs.peakBytes),
      ]),
    };
    const goals = [
      ...(greedy ? greedyGoals(greedy) : []),
      ...startUp.map((duel) => timeGoal(duel, 2)),
    ];
    return { goals, tables: [table], measurements: duels };
  },
};
