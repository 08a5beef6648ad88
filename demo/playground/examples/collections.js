"use dialect collections";

// Literals stay plain, but gain operators and methods.
const defaults = { host: "localhost", port: 80 };
const settings = defaults + { port: 8080 };

console.log(settings);
console.log(settings == { port: 8080, host: "localhost" });
console.log(settings.subset(["port"]), settings.len());
