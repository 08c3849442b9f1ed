// How long each test took, from JUnit XML or from the JSON of vitest and jest.
import { isAmount, show } from "@subcover/core/internal";
import type { Subject } from "../../subject";
import { Reading } from "../../text/reading";
import { detached, scanXml } from "../../xml/scan";
import { durationsFormat } from "./index";
import { ParsedJson } from "./parsed-json";
import type { Durations, TestDuration } from "./timetable";

/** Maven writes "1,234.5", and some tools follow a locale with a decimal comma. */
function secondsOf(time: string): number {
  const plain = time.includes(".") ? time.replaceAll(",", "") : time.replace(",", ".");
  return plain.trim() === "" ? NaN : Number(plain);
}

async function readJunit(subject: Subject): Promise<Durations> {
  const reading = new Reading(subject.account);
  const tests: TestDuration[] = [];
  let open: { -readonly [K in keyof TestDuration]: TestDuration[K] } | undefined;
  await scanXml(subject, reading, {
    records: ["testcase", "testsuite"],
    open(tag, { name, classname, file, time }, parent) {
      if (tag === "skipped" && parent === "testcase" && open) open.skipped = true;
      if (tag !== "testcase") return;
      open = undefined;
      if (name === undefined) throw reading.refusal("a <testcase> has no name");
      if (time === undefined) return;
      const duration = secondsOf(time);
      if (!isAmount(duration))
        throw reading.refusal(
          `the test ${show(name)} has the time ${show(time)}; a time is a number of seconds, 0 or more`,
        );
      tests.push((open = { name: detached(name), duration }));
      if (classname) open.suite = detached(classname);
      if (file) open.file = detached(file);
    },
  });
  return { unit: "s", tests };
}

async function readResults(subject: Subject): Promise<Durations> {
  const json = await ParsedJson.read(subject, "a report of test results");
  const tests: TestDuration[] = [];
  const files: TestDuration[] = [];
  for (const result of json.array(json.root.testResults, '"testResults"')) {
    const {
      name,
      startTime,
      endTime,
      assertionResults = [],
    } = json.object(result, "a file's result");
    const file = json.text(name, "a file's name");
    for (const test of json.array(assertionResults, '"assertionResults"')) {
      const { fullName, title, duration, status } = json.object(test, "a test's result");
      const skipped = status !== "passed" && status !== "failed";
      tests.push({
        file,
        name: json.text(fullName ?? title, "a test's name").trim(),
        duration: Math.max(0, json.number(duration ?? 0, "a duration")),
        skipped,
      });
    }
    if (startTime === undefined || endTime === undefined) continue;
    files.push({
      name: file,
      duration: Math.max(
        0,
        json.number(endTime, '"endTime"') - json.number(startTime, '"startTime"'),
      ),
    });
  }
  return { unit: "ms", tests, files };
}

/** What a report holds, which may be no test at all. Undefined if the file is no such report. */
export async function durationsIn(subject: Subject): Promise<Durations | undefined> {
  const format = durationsFormat(subject);
  return format && (format === "junit" ? readJunit : readResults)(subject);
}

export async function readDurationsOf(subject: Subject): Promise<Durations> {
  const durations = await durationsIn(subject);
  if (!durations)
    throw subject.account.refusal(
      "this is neither JUnit XML nor the JSON that vitest or jest writes",
    );
  if (durations.tests.length > 0 || durations.files?.length) return durations;
  throw subject.account.refusal("the report gives no test's duration");
}
