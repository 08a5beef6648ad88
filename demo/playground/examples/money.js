"use dialect money";

// Turn on Native to see what JavaScript makes of this.
console.log(0.1 + 0.2);
console.log(1.1 * 3 === 3.3);
console.log((1.005).toFixed(2));

// A 30-year loan is paid off to the last digit.
const rate = 5.25 / 1200;
const due = (250000 * rate) / (1 - (1 + rate) ** -360);
let owed = 250000;
for (let month = 0; month < 360; month++) {
  owed = owed * (1 + rate) - due;
}
console.log("each month:", due.toFixed(2));
console.log("left to pay:", owed);
