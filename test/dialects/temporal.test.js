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
  "+ - < <= > >= == !=".split(" ").map((key) => [key, inScope(`(a, b) => a ${key} b`)]),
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
          agree(
            () => sites[key](bag, span),
            () => orders.includes(Duration.compare(bag, span)),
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
      'date == "2024-01-31"',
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
