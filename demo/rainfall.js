// A short data script, with slices, masks and sets.
"use dialect pythonic";

const days = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];
const rain = [0, 12, -1, 3, 25, 8, 0];

rain[rain < 0] = 0; // a faulty reading
const wet = days[rain > 5];
console.log("wet:", wet, "the last:", wet[-1]);
console.log("dry at the weekend:", new Set(days["-2:"]) - new Set(wet), "Mon" in wet);
