// A Dict's methods and operators, on objects that every library knows.
"use dialect collections";

const defaults = { host: "localhost", port: 80, tags: ["web"] };
const given = JSON.parse('{ "port": 8080, "debug": true }');

const settings = defaults + given.intersect(defaults);
console.log(settings.subset(["host", "port"]), settings.tags + ["test"]);
console.log(settings == defaults + { port: 8080 }, settings.constructor === Object);
