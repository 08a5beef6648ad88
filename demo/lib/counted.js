import { perSite } from "overlit";

const tallies = [];

export const counted = perSite((site) => {
  const tally = { site, runs: 0 };
  tallies.push(tally);
  return (value) => {
    tally.runs++;
    return value;
  };
});

export function report() {
  for (const { site, runs } of tallies.toSorted((a, b) => b.runs - a.runs)) {
    console.log(`line ${site.line}: ${runs} × ${site.kind}`);
  }
}
