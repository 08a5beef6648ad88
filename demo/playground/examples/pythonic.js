"use dialect pythonic";

const days = ["Mon", "Tue", "Wed", "Thu", "Fri"];
const rain = [0, 12, 3, 25, 8];

console.log(days[-1], days["1:3"]);
console.log("wet:", days[rain > 5]);
console.log("Wed" in days, "stressed"["::-1"]);
console.log(new Set(days) - new Set(days[rain > 0]));
