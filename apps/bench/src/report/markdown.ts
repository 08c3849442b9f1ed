import type { Goal, Results, Table } from "./report";

/** Keeps a name that a user chose from being read as Markdown or HTML. */
function plain(text: string): string {
  return text.replace(/\p{Cc}+/gu, " ").replace(/[\\`*_|<[\]&]/g, "\\$&");
}

function tableOf({ title, columns, rows }: Table): string {
  const line = (cells: readonly string[]): string => `| ${cells.map(plain).join(" | ")} |`;
  const lines = [columns, columns.map(() => "---"), ...rows].map(line);
  return `${plain(title)}:\n\n${lines.join("\n")}`;
}

function goalTable(goals: readonly Goal[]): Table {
  const rows = goals.map((goal) => [
    goal.what,
    goal.measured,
    goal.wanted,
    goal.met ? "yes" : "NO",
  ]);
  return { title: "Goals", columns: ["Figure", "Measured", "Goal", "Met"], rows };
}

/** The machine and the version of Node are left out if `known` states them already. */
function provenance({ command, machine, versions, seed }: Results, known: string): string {
  const { Node, ...others } = versions;
  const setting = `${machine}; Node ${Node}`;
  const where = known.replace(/\s+/g, " ").includes(setting) ? "" : ` on ${setting}`;
  const software = Object.entries(others).map((pair) => pair.join(" "));
  return `From \`${command}\`${plain(`${where}, with ${[...software, `seed ${seed}`].join(", ")}`)}.`;
}

/**
 * The results as Markdown. `figures` is the way from the page to its charts, such as "figures/", and
 * `known` is what the reader has been told of the machine.
 */
export function markdownOf(results: Results, figures: string, known: string = ""): string {
  const { goals = [], charts = [], tables, skipped } = results;
  const blocks = [
    provenance(results, known),
    skipped.map((text) => `- Skipped: ${plain(text)}`).join("\n"),
    goals.length > 0 ? tableOf(goalTable(goals)) : "",
    charts.map(({ name, title }) => `![${plain(title)}](${figures}${name}.svg)`).join("\n"),
    ...tables.filter((table) => table.rows.length > 0).map(tableOf),
  ];
  return `${blocks.filter(Boolean).join("\n\n")}\n`;
}
