// Each operator against Temporal's own method: in both polyfills, and in Node's where it has one.
import assert from "node:assert";
import { Temporal as Reference } from "@js-temporal/polyfill";
import fc from "fast-check";
import t from "tap";
import { Temporal as Small } from "temporal-polyfill";
import { within } from "../helpers/run.js";
import { holds, pick } from "../helpers/seeded.js";

const inScope = within(["use dialect temporal"]);
const sites = Object.fromEntries(
  "+ - * < <= > >= == !=".split(" ").map((key) => [key, inScope(`(a, b) => a ${key} b`)]),
);
const ORDERS = { "<": [-1], "<=": [-1, 0], ">": [1], ">=": [0, 1], "==": [0], "!=": [-1, 1] };

function outcome(work) {
  try {
    return String(work());
  } catch (error) {
    return error.code ?? error.name;
  }
}

const COPIES = {
  "@js-temporal/polyfill": Reference,
  "temporal-polyfill": Small,
  native: globalThis.Temporal,
};

for (const [name, Temporal] of Object.entries(COPIES)) {
  if (!Temporal) continue;
  const { Duration, Instant, PlainDate, PlainMonthDay } = Temporal;
  const zoned = fc
    .tuple(fc.oneof(pick(0, 1), fc.integer()), pick("UTC", "Europe/Berlin"))
    .map(([seconds, zone]) =>
      Instant.fromEpochMilliseconds(seconds * 1000).toZonedDateTimeISO(zone),
    );
  const view = pick(
    (z) => z,
    (z) => z.toInstant(),
    (z) => z.toPlainDate(),
    (z) => z.toPlainTime(),
    (z) => z.toPlainDateTime(),
    (z) => z.toPlainDate().toPlainYearMonth(),
  );
  const fields = fc
    .tuple(pick("months", "days", "hours", "minutes"), fc.integer({ min: -60, max: 60 }))
    .map(([unit, count]) => ({ [unit]: count }));

  t.test(`${name}: times and durations`, (t) =>
    holds(
      t,
      300,
      fc.property(view, zoned, zoned, fields, fields, (of, first, second, bag, other) => {
        const [a, b, span] = [of(first), of(second), Duration.from(other)];
        const agree = (ours, theirs) => assert.equal(outcome(ours), outcome(theirs));
        for (const duration of [bag, Duration.from(bag)]) {
          for (const left of [a, span]) {
            agree(
              () => sites["+"](left, duration),
              () => left.add(duration),
            );
            agree(
              () => sites["-"](left, duration),
              () => left.subtract(duration),
            );
          }
          agree(
            () => sites["-"](duration, span),
            () => Duration.from(duration).subtract(span),
          );
        }
        agree(
          () => sites["-"](a, b),
          () => a.since(b),
        );
        agree(
          () => inScope("-span", { span }),
          () => span.negated(),
        );
        for (const [key, orders] of Object.entries(ORDERS)) {
          agree(
            () => sites[key](a, b),
            () => orders.includes(a.constructor.compare(a, b)),
          );
        }
      }),
    ),
  );

  t.test(`${name}: mistakes, and other dialects`, async (t) => {
    const date = PlainDate.from("2024-01-31");
    for (const code of [
      "date + date",
      "date + 1",
      "date < new Date()",
      "date - date.toPlainDateTime()",
      "-date",
    ])
      t.throws(() => inScope(code, { date }), { code: "OVERLIT_UNHANDLED" }, code);
    const [a, b] = [0, 0].map(() => PlainMonthDay.from("01-31"));
    t.strictSame(inScope('[a == b, "on " + a]', { a, b }), [true, "on 01-31"]);
    const layered = within(["use dialect dict", "use dialect exact", "use dialect temporal"]);
    t.equal(String(layered("date + { days: 1 / 3 * 3 }", { date })), "2024-02-01");
  });
}

const copies = Object.values(COPIES).filter(Boolean);
const copy = pick(...copies);

t.test("durations compare as they would from any date, or are said to have no order", (t) => {
  const count = fc.integer({ min: 0, max: 3 });
  const SIZES = { years: 1, months: 12, weeks: 1, days: 7, hours: 168, nanoseconds: 1 };
  const fields = fc
    .tuple(
      fc.uniqueArray(pick(...Object.keys(SIZES)), { minLength: 1, maxLength: 2 }),
      count,
      pick(1, -1),
    )
    .map(([units, n, sign]) => Object.fromEntries(units.map((u) => [u, sign * n * SIZES[u] || 0])));
  const holdsOnly = (pattern, ...all) =>
    all.flatMap(Object.entries).every(([unit, n]) => n === 0 || pattern.test(unit));
  return holds(
    t,
    2000,
    fc.property(copy, fc.option(copy), fields, fields, fc.boolean(), (A, B, x, y, isSwapped) => {
      const pair = [A.Duration.from(x), B ? B.Duration.from(y) : y];
      const [first, second] = isSwapped ? [y, x] : [x, y];
      const order = Reference.Duration.compare(first, second, { relativeTo: "2023-01-01" });
      const hasOrder =
        holdsOnly(/^(years|months)/, x, y) ||
        holdsOnly(/^(?!years|months)/, x, y) ||
        String(Reference.Duration.from(x)) === String(Reference.Duration.from(y));
      for (const [key, orders] of Object.entries(ORDERS)) {
        const otherwise = { "==": false, "!=": true }[key] ?? "OVERLIT_UNHANDLED";
        assert.equal(
          outcome(() => sites[key](...(isSwapped ? pair.toReversed() : pair))),
          String(hasOrder ? orders.includes(order) : otherwise),
          key,
        );
      }
    }),
  );
});

t.test("a duration times an integer", async (t) => {
  for (const { Duration } of copies) {
    const scope = {
      d: Duration.from("P1Y2DT45M"),
      tiny: Duration.from({ nanoseconds: 2 ** 52 + 1 }),
    };
    t.equal(inScope("`${d * 2} ${-1 * d} ${d * 0}`", scope), "P2Y4DT90M -P1Y2DT45M PT0S");
    for (const code of ["d * 0.5", "d * NaN", "tiny * 3"])
      t.throws(() => inScope(code, scope), RangeError, code);
    t.throws(() => inScope("d < { days: 400 }", scope), /months differ in length.*relativeTo/);
  }
});

const MOMENTS = ["2024-01-31T10:00+00:00[UTC]", "2024-11-03T01:30-05:00[America/New_York]"];
const VIEWS = {
  ZonedDateTime: (z) => z,
  Instant: (z) => z.toInstant(),
  PlainDate: (z) => z.toPlainDate(),
  PlainTime: (z) => z.toPlainTime(),
  PlainDateTime: (z) => z.toPlainDateTime(),
  PlainYearMonth: (z) => z.toPlainDate().toPlainYearMonth(),
  PlainMonthDay: (z) => z.toPlainDate().toPlainMonthDay(),
};

t.test("values of two copies do what those of one do, in any calendar", async (t) => {
  for (const [kind, view] of Object.entries(VIEWS)) {
    const differences = [];
    for (const other of copies.slice(1))
      for (const calendars of [
        ["iso8601", "iso8601"],
        ["gregory", "gregory"],
        ["iso8601", "buddhist"],
        ["iso8601", "hebrew"],
      ])
        for (const moment of MOMENTS) {
          const make = ({ ZonedDateTime }, text, calendar) =>
            view(ZonedDateTime.from(text).withCalendar(calendar));
          const [foreign, twin] = [other, Reference].map((T) => make(T, MOMENTS[1], calendars[0]));
          const b = make(Reference, moment, calendars[1]);
          for (const [key, site] of Object.entries(sites)) {
            const both = (a) => [outcome(() => site(a, b)), outcome(() => site(b, a))].join();
            if (both(foreign) !== both(twin))
              differences.push(`${twin} ${key} ${b}: ${both(foreign)}`);
          }
        }
    t.strictSame(differences, [], kind);
  }
});

t.test("every operator against every kind of operand", async (t) => {
  const zoned = Reference.ZonedDateTime.from(MOMENTS[0]);
  const temporal = Object.entries(VIEWS).map(([kind, view]) => [kind, view(zoned)]);
  temporal.push(["Duration", Reference.Duration.from("P1D")]);
  const others = { Fields: { days: 1 }, Number: 2, Date: new Date(0), Array: [], Junk: { day: 1 } };
  Object.assign(others, { String: "x", BigInt: 1n, Boolean: true, null: null, undefined });
  const all = [...temporal, ...Object.entries(others)];
  const time = "(Instant|Zoned\\w+|Plain(?!MonthDay)\\w+)";
  const TAKEN = [
    `${time} [-+] (Duration|Fields)`,
    `${time} (-|[<>]=?) \\1`,
    "Duration ([-+]|[<>]=?) (Duration|Fields)|Fields ([-+]|[<>]=?) Duration",
    "Duration \\* Number|Number \\* Duration",
    "String \\+ \\w+|\\w+ \\+ String",
  ].map((pattern) => new RegExp(`^(?:${pattern})$`));
  const wrong = [];
  for (const key of "+ - * / % ** & | ^ << >> >>> < <= > >= == !=".split(" ")) {
    const site = inScope(`(a, b) => a ${key} b`);
    for (const own of temporal)
      for (const [[A, a], [B, b]] of all.flatMap((other) => [
        [own, other],
        [other, own],
      ])) {
        const [code, got] = [`${A} ${key} ${B}`, outcome(() => site(a, b))];
        const areEqual = A === B || /^(Duration|Fields){2}$/.test(A + B);
        const isRight = /^[=!]=/.test(key)
          ? got === String(areEqual === (key === "=="))
          : TAKEN.some((pattern) => pattern.test(code))
            ? got !== "OVERLIT_UNHANDLED"
            : /^(OVERLIT_UNHANDLED|TypeError)$/.test(got);
        if (!isRight) wrong.push(`${code}: ${got}`);
      }
  }
  t.strictSame(wrong, []);
  const date = zoned.toPlainDate();
  t.strictSame(inScope('[date == "2024-01-31", "2024-02-01" != date]', { date }), [true, true]);
});
