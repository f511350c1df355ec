import { expect, test } from "vitest";
import { readTables } from "@crsm/tables";
import { width } from "../../../test/support/tier.js";
import { seeded } from "./support.js";

/** The pairs of rows that clash, as "0-1 1-2", or the code of the refusal. */
async function clashes(cells, options = {}) {
  const rows = [["Course", "Max", "When"], ...cells.map((cell, i) => [`c${i}`, "1", cell])];
  const sources = {
    aPrefs: { name: "form.csv", data: "Name,1st\nAna,c0" },
    bQuotas: { name: "b.csv", sheets: [{ name: "", rows }] },
  };
  const { input, faults } = await readTables(sources, { slots: ["When"], aMax: 2, ...options }).catch((error) =>
    error.faults ? error : Promise.reject(error),
  );
  if (faults) return faults[0].cell.row > 1 && faults[0].code;
  const pairs = (input.slots ?? []).flatMap(({ members }) =>
    members.flatMap((x) => members.flatMap((y) => (x < y ? `${x.slice(1)}-${y.slice(1)}` : []))),
  );
  return [...new Set(pairs)].sort().join(" ");
}

test.each([
  [["Montag 9.00-10.30 Uhr", "Mo 10-11", "Di, Do 10:00 bis 11:00"], "0-1"],
  [["lundi de 9h à 10h30", "lun. 10h-11h", "mardi 10h-11h"], "0-1"],
  [["martes de 9 a 11", "mar 10-12", "miércoles 10-12"], "0-1"],
  [["segunda-feira 9:00-11:00", "seg 10:00-12:00", "terça 10:00-12:00"], "0-1"],
  [["月曜日 9:00〜10:30", "月 10:00-11:00", "火 10:00-11:00"], "0-1"],
  [["R 1145-125", "R 1:00-2:00", "W 950-1130"], "0-1"],
  [["Mon 10am - noon", "Monday, 11:30 a.m. to 1 p.m.", "Mon 1pm-2pm"], "0-1"],
  [["Mon 6:00-14:00", "Mon 13:00-15:00", "Mon 18:00-20:00"], "0-1"],
  [["Sun 22:00-02:00", "Mon 01:00-03:00", "Sun 01:00-03:00"], "0-1"],
  [["Fri 18:00 - Sun 12:00", "Sat 9-10", "Sun 13:00-14:00"], "0-1"],
  [["Fri-Mon 9-10", "Sun 9-10", "Tue 9-10"], "0-1"],
  [["Mon 9-10", "2027-03-01 9:30-11:00", "2027-03-02 9:30-11:00"], "0-1"],
  [["1 March 2027, 9:00-10:30", "March 1st, 2027 10:00-11:00", "01.04.2027 10:00-11:00"], "0-1"],
  [["3/21/2027 9:00-10:30", "2027-03-21 10:00-11:00", "3/4/2027 10:00-11:00"], "0-1"],
  [["2027-03-01 - 2027-03-05", "2027-03-04 9:00-10:00", "2027-03-06"], "0-1"],
  [["Mon", "Mon 9:00", "Tue 9:00"], "0-1"],
  [["Monday, period 1", "Monday, period 1", "Monday, period 2"], "0-1"],
  [["A, B", "B", "C"], "0-1"],
  [["Autumn, Spring", "Autumn", "Summer"], "0-1"],
  [["Mon AM, Wed PM", "Mon AM", "Wed AM"], "0-1"],
  [["Mon 9-10; 14-15", "Mon 14-15", "Tue 14-15"], "0-1"],
  [["Period 1 (8:00-8:50)", "Period 1 (8:00-8:50)", "Period 2 (9:00-9:50)"], "0-1"],
  [["Session 1: 9:00-10:00", "9:30-10:30", "Session 2: 11:00-12:00"], "0-1"],
  [["Mon/Wed AM", "Mon/Wed AM", "Mon/Wed PM", "Tue/Thu AM"], "0-1"],
  [["Week 1 day 2", "Week 1 day 2", "Week 2 day 1"], "0-1"],
  [["9-10", "9-10", "10-11"], "0-1"],
  [["Weeks 1-6", "Weeks 1-6", "Weeks 7-12"], "0-1"],
  [["Morning", "Morning", "Late morning"], "0-1"],
  [["1/2/2027 9:00-10:00", "2027-02-01 9:00-10:00"], "bad-time"],
  [["Tue 2027-03-01 9:00-10:00", "Mon 9:00-10:00"], "bad-time"],
  [["1 March 9:00-10:00", "Mon 9:00-10:00"], "bad-time"],
  [["Mon 9-10, Wed", "Wed 14:00-15:00"], "bad-time"],
  [["Mon 9:00-10:00 (odd weeks)", "Mon 9:30-10:30"], "bad-time"],
  [["Mon 7:00-8:30", "Mon 7pm-9pm"], "bad-time"],
  [["Weeks 1-6", "Weeks 4-9"], "bad-time"],
  [["Mon/Wed", "Wed", "Lunchtime"], "bad-time"],
  [["Monday and Wednesday", "Wednesday", "Friday lunch"], "bad-time"],
  [["Mon-Fri", "Wed", "Sat AM"], "bad-time"],
  [["lundi-vendredi midi", "mercredi midi"], "bad-time"],
  [["Mon & Wed lunchtime", "Wed lunchtime"], "bad-time"],
  [["Mon, Wed period 3", "Mon period 3"], "bad-time"],
  [["Mon AM/Wed PM", "Wed PM/Fri AM"], "bad-time"],
  [["Monday morning", "Monday all day"], "bad-time"],
  [["Mon AM", "Mon PM", "Mon"], "bad-time"],
  [["7-11 July", "10-14 July"], "bad-time"],
  [["10.07-14.07", "10.08-14.08"], "bad-time"],
  [["Mon P1-2", "Mon P2-3"], "bad-time"],
  [["Mo 1.-2. Std.", "Mo 2.-3. Std."], "bad-time"],
  [["Sep-Dec", "Nov-Mar"], "bad-time"],
  [["A", "A/B"], "bad-time"],
  [["A-C", "B"], "bad-time"],
  [["P1-P3", "P2"], "bad-time"],
  [["Block A + Block B", "Block A"], "bad-time"],
  [["Block A (9:00-10:00)", "Block B (9:00-10:00)"], "bad-time"],
  [["Week 1, Morning", "Week 1, Afternoon"], "bad-time"],
])("%j give %j", async (cells, expected) => {
  expect(await clashes(cells)).toBe(expected);
});

test("texts that hold times can be declared to be labels", async () => {
  expect(await clashes(["Early (9:00)", "Early (9:00)", "Late (14:00)"], { bColumn: ["When=labels"] })).toBe("0-1");
});

test("a time is read rightly or refused, however it is written", async () => {
  const random = seeded(20);
  const pick = (items) => items[random(items.length)];
  const two = (number) => String(number).padStart(2, "0");
  const partsOf = (minutes) => [
    Math.floor(minutes / 60),
    two(minutes % 60),
    ((Math.floor(minutes / 60) + 11) % 12) + 1,
    minutes < 720 ? "a" : "p",
  ];
  const CLOCKS = [
    ([h, m]) => `${h}:${m}`,
    ([h, m]) => `${two(h)}:${m}:00`,
    ([h, m]) => `${h}.${m}`,
    ([h, m]) => `${two(h)}${m}`,
    ([h, m]) => `${h}h${m === "00" ? "" : m}`,
    ([h, m]) => String(Number(`${h}.${m}`)),
    ([, m, h]) => `${h}:${m}`,
    ([, m, h]) => `${h}${m}`,
    ([, m, h, half]) => `${h}${m === "00" ? "" : `:${m}`}${half}m`,
    ([, m, h, half]) => `${h}:${m} ${half.toUpperCase()}.M.`,
  ];
  const LOCALES = ["en-GB", "en-US", "de", "fr", "es", "it", "nl", "pt", "sv", "pl", "ja", "sw"];
  const DAYS = [
    { weekday: "long" },
    { weekday: "short" },
    { dateStyle: "short" },
    { dateStyle: "medium" },
    { dateStyle: "long" },
    { dateStyle: "full" },
  ];
  let read = 0;
  const rounds = width(3000);
  for (let round = 0; round < rounds; round++) {
    const [clock, format] = [pick(CLOCKS), new Intl.DateTimeFormat(pick(LOCALES), { ...pick(DAYS), timeZone: "UTC" })];
    const [dash, joint, remark] = [
      pick(["-", " - ", "–", " to "]),
      pick([" ", ", ", ": "]),
      pick(["", "", "", " (Room 4)", " in the gym"]),
    ];
    const meetings = Array.from({ length: 4 }, () => {
      const start = 8 * 60 + 30 * random(20);
      return { day: random(3), start, end: start + 30 * (1 + random(5)) };
    });
    const cells = meetings.map(
      ({ day, start, end }) =>
        `${format.format(Date.UTC(2027, 2, 1 + day))}${joint}${clock(partsOf(start))}${dash}${clock(partsOf(end))}${remark}`,
    );
    const expected = meetings.flatMap((x, i) =>
      meetings.flatMap((y, j) => (i < j && x.day === y.day && x.start < y.end && y.start < x.end ? `${i}-${j}` : [])),
    );
    const found = await clashes(cells);
    if (found === "bad-time") continue;
    expect(found, cells.join(" | ")).toBe(expected.join(" "));
    read++;
  }
  expect(read).toBeGreaterThan(rounds / 2);
});
