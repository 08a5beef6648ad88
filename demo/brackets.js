// A factory is any function of the literal's value. This one prints it.
"use literals { print as array } from './lib/print.js'";

["hello world"];
["one and one is", 1 + 1];
