// Finds a workbook's sheets, and reads one as a grid. Source: ECMA-376 parts 1 (18.2) and 2.
import { show } from "@subcover/core/internal";
import { counted } from "../../account";
import type { Subject } from "../../subject";
import type { Grid } from "../../table/grid";
import { Reading } from "../../text/reading";
import { scanXml, type XmlVisitor } from "../../xml/scan";
import { quoted } from "../../unused";
import { Archive } from "./archive";
import { builtInCode, displayOf, type Display } from "./number-formats";
import { MAX_CELLS, RichText, Sheet } from "./sheet";

const BATCH_ROWS = 1024;

interface Tab {
  readonly name: string;
  readonly hidden: boolean;
  /** Undefined for a tab without cells, such as a chart. */
  readonly path: string | undefined;
}

/** A link from one part of the archive to another. */
interface Relationship {
  readonly id: string | undefined;
  readonly type: string;
  readonly path: string;
}

class Workbook {
  readonly reading: Reading;
  readonly tabs: Tab[] = [];
  private links: Relationship[] = [];
  private from1904: boolean = false;

  constructor(
    private readonly subject: Subject,
    private readonly archive: Archive,
  ) {
    this.reading = new Reading(subject.account);
  }

  async readTabs(): Promise<void> {
    const main = (await this.linksOf("")).find(({ type }) => type === "officeDocument")?.path;
    if (!main?.endsWith(".xml"))
      throw this.reading.refusal("this archive is no .xlsx workbook; save it as .xlsx or CSV");
    this.links = await this.linksOf(main);
    const paths = new Map(
      this.links.filter(({ type }) => type === "worksheet").map(({ id, path }) => [id, path]),
    );
    await this.scan(main, {
      records: ["sheet"],
      open: (tag, attributes) => {
        if (tag === "workbookPr") this.from1904 ||= /^(1|true)$/.test(attributes.date1904 ?? "");
        if (tag !== "sheet") return;
        const { name = "", state = "visible" } = attributes;
        const link = Object.keys(attributes).find((key) => key.endsWith(":id")) ?? "";
        this.tabs.push({ name, hidden: state !== "visible", path: paths.get(attributes[link]) });
      },
    });
  }

  async hasCells({ path }: Tab): Promise<boolean> {
    let found = false;
    const open = (tag: string): void => void (found ||= tag === "v" || tag === "is");
    if (path !== undefined) await this.scan(path, { records: ["row"], open, done: () => found });
    return found;
  }

  async readSheet(path: string): Promise<Sheet> {
    const sheet = new Sheet(this.reading, await this.strings(), await this.displays());
    await this.scan(path, sheet);
    return sheet;
  }

  private scan(path: string, visitor: XmlVisitor): Promise<void> {
    return scanXml(this.subject, this.reading, visitor, this.archive.part(path));
  }

  private async scanLinked(type: string, visitor: XmlVisitor): Promise<void> {
    const path = this.links.find((link) => link.type === type)?.path;
    if (path !== undefined && this.archive.has(path)) await this.scan(path, visitor);
  }

  /** A link is only ever looked up within the archive. */
  private async linksOf(source: string): Promise<Relationship[]> {
    const folder = source.slice(0, source.lastIndexOf("/") + 1);
    const list = `${folder}_rels/${source.slice(folder.length)}.rels`;
    const links: Relationship[] = [];
    if (!this.archive.has(list)) return links;
    await this.scan(list, {
      records: ["Relationships"],
      open(tag, { Id: id, Type: type = "", Target: target = "" }) {
        const path = target.startsWith("/") ? target.slice(1) : folder + target;
        if (tag === "Relationship")
          links.push({ id, type: type.slice(type.lastIndexOf("/") + 1), path });
      },
    });
    return links;
  }

  private async strings(): Promise<string[]> {
    const strings: string[] = [];
    const text = new RichText();
    await this.scanLinked("sharedStrings", {
      records: ["si"],
      open: (tag) => text.open(tag),
      close: (tag, content) => {
        if (tag !== "si") text.close(tag, content);
        else if (strings.push(text.take()) > MAX_CELLS) {
          throw this.reading.overLimit(
            `the workbook has more than the limit of ${counted(MAX_CELLS, "string")}`,
          );
        }
      },
    });
    return strings;
  }

  /** How each style shows a number. */
  private async displays(): Promise<(Display | undefined)[]> {
    const codes = new Map<number, string>();
    const formats: number[] = [];
    await this.scanLinked("styles", {
      records: ["styleSheet"],
      open(_, { numFmtId = "0", formatCode = "" }, parent) {
        if (parent === "numFmts") codes.set(Number(numFmtId), formatCode);
        else if (parent === "cellXfs") formats.push(Number(numFmtId));
      },
    });
    return formats.map((id) => displayOf(codes.get(id) ?? builtInCode(id), this.from1904));
  }
}

/** A name comes before a number, since sheets are often named by their year. */
function givenTab({ account }: Subject, tabs: readonly Tab[], sheet: string | number): Tab {
  const wanted = String(sheet).trim().toLowerCase();
  const tab: Tab | undefined =
    tabs.find(({ name }) => name.trim().toLowerCase() === wanted) ?? tabs[Number(sheet) - 1];
  if (tab) return tab;
  throw account.misuse(
    `\`sheet\` names ${show(sheet)}, but the sheets are ${quoted(tabs.map(({ name }) => name))}`,
  );
}

/** The first visible sheet with any cells. Notes the others. */
async function firstTab({ account }: Subject, workbook: Workbook): Promise<Tab | undefined> {
  const filled: Tab[] = [];
  for (const tab of workbook.tabs) if (await workbook.hasCells(tab)) filled.push(tab);
  const first = filled.find(({ hidden }) => !hidden) ?? filled.at(0);
  const others = filled.filter((tab) => tab !== first).map(({ name }) => name);
  if (others.length > 0)
    account.note(
      `The sheet ${show(first?.name)} is read, and not ${quoted(others)}; see \`sheet\`.`,
    );
  return first;
}

export async function readWorkbook(subject: Subject): Promise<Grid> {
  const workbook = new Workbook(subject, await Archive.open(subject));
  await workbook.readTabs();
  const { sheet } = subject.options;
  const tab =
    sheet === undefined
      ? await firstTab(subject, workbook)
      : givenTab(subject, workbook.tabs, sheet);
  if (tab?.path === undefined)
    throw subject.account.refusal(
      `${tab ? `the sheet ${show(tab.name)}` : "the workbook"} has no cells`,
    );
  // Merged cells are listed after the last row, so the sheet is held whole.
  const { rows } = await workbook.readSheet(tab.path);
  return {
    async *batches() {
      for (let at = 0; at < rows.length; at += BATCH_ROWS) {
        await subject.turn();
        yield rows.slice(at, at + BATCH_ROWS);
      }
    },
  };
}
