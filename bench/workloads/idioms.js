// Plain JavaScript. The benchmark runs it as it is, and again under a dialect. Each idiom gets a
// counter, and what it returns is stored, so that none of its work is optimized away.
const numbers = [];
const prices = [];
const names = [];
const users = [];
for (let i = 0; i < 24; i++) {
  numbers.push((i * 37) % 101);
  prices.push(i * 1.25 + 0.99);
  names.push(`user${(i * 7) % 24}`);
  users.push({ id: i, name: names[i], age: 18 + ((i * 13) % 50), tags: ["a", "b"] });
}
const levels = prices.map((price) => price / 2);
const KEYS = ["id", "name", "age", "city"];
const DEFAULTS = { retries: 3, timeout: 100, verbose: false };

class Node {
  constructor(id) {
    this.id = id;
  }
}
const nodes = numbers.map((id) => new Node(id));

const connect = ({ port = 80, retries = 1, secure = false }) => (secure ? port : port + retries);
const withDefaults = (options) => ({ ...DEFAULTS, ...options });
const divide = (a, b) => [Math.floor(a / b), a % b];
const largest = (...values) => Math.max(...values);

export default {
  map: (i) => numbers.map((n) => n + i),
  filter: (i) => users.filter((user) => user.age > (i & 63)),
  reduce: (i) => numbers.reduce((sum, n) => sum + n, i),
  forEach(i) {
    let total = i;
    users.forEach((user) => (total += user.age));
    return total;
  },
  find: (i) => users.find((user) => user.id === (i & 31)),
  findIndex: (i) => names.findIndex((name) => name === names[i & 15]),
  "some and every": (i) => numbers.some((n) => n > (i & 127)) && users.every((user) => user.age),
  "includes and indexOf": (i) => (numbers.includes(i & 127) ? names.indexOf(names[i & 15]) : -1),
  slice: (i) => users.slice(i & 7, 20),
  concat: () => numbers.concat(numbers),
  join: () => names.join(", "),
  flatMap: () => users.flatMap((user) => user.tags),
  "a sorted copy": () => users.slice().sort((a, b) => a.age - b.age),
  "a reversed copy": () => [...names].reverse(),
  "filter, map and reduce": (i) =>
    users
      .filter((user) => user.age > 30)
      .map((user) => user.age * 2)
      .reduce((sum, age) => sum + age, i),
  "map, filter and reduce on floats": (i) =>
    prices
      .map((price) => price * 1.19)
      .filter((price) => price > 5)
      .reduce((sum, price) => sum + price, i),
  push(i) {
    const list = [];
    for (let k = 0; k < 16; k++) list.push(i + k);
    return list;
  },
  "a stack, with pop"(i) {
    const stack = [i & 7];
    let visits = 0;
    while (stack.length > 0) {
      const depth = stack.pop();
      if (depth > 1) stack.push(depth - 1, depth - 2);
      visits++;
    }
    return visits;
  },
  "a queue, with shift"(i) {
    const queue = [i & 7];
    let visits = 0;
    while (queue.length > 0) {
      const depth = queue.shift();
      if (depth > 1) queue.push(depth - 1, depth - 2);
      visits++;
    }
    return visits;
  },
  "splice and unshift"(i) {
    const list = [1, 2, 3, 4, 5, 6, 7, 8];
    list.unshift(list.splice(i & 7, 1)[0]);
    return list;
  },
  "an index loop"(i) {
    let total = i;
    for (let k = 0; k < users.length; k++) total += users[k].age;
    return total;
  },
  "updating floats in place"(i) {
    for (let k = 0; k < levels.length; k++) levels[k] = levels[k] * 0.5 + prices[k];
    return levels[i & 15];
  },
  "for…of"(i) {
    let total = i;
    for (const user of users) total += user.age;
    return total;
  },
  "for…of over entries()"(i) {
    let total = i;
    for (const [index, n] of numbers.entries()) total += index * n;
    return total;
  },
  "[...list, item]": (i) => [...numbers, i],
  "f(...list)": () => largest(...numbers),
  "new Set(list)": () => new Set(names).size,
  "[a, b] = [b, a]"(i) {
    let a = i;
    let b = 1;
    for (let k = 0; k < 8; k++) [a, b] = [b, a];
    return a - b;
  },
  "a returned pair"(i) {
    const [quotient, rest] = divide(i, 7);
    return quotient + rest;
  },
  "an options object": (i) => connect({ port: i, retries: 2 }),
  "a nested literal": (i) => ({ id: i, owner: { name: "ada", roles: ["admin", "user"] } }),
  "{ ...a, b }": (i) => ({ ...users[i & 15], age: i }),
  "{ ...a, ...b }": (i) => withDefaults({ timeout: i }),
  "{ [key]: value }": (i) => ({ [KEYS[i & 3]]: i }),
  "counting in an object"() {
    const counts = {};
    for (const { tags } of users) counts[tags[0]] = (counts[tags[0]] ?? 0) + 1;
    return counts;
  },
  "Object.entries": (i) =>
    Object.entries(users[i & 15]).map(([key, value]) => `${key}=${typeof value}`),
  "JSON.stringify": (i) => JSON.stringify(users[i & 15]),
  "+ on strings": (i) => names[i & 15] + " and " + names[(i + 1) & 15] + KEYS[i & 3],
  "< on strings"(i) {
    let least = names[i & 15];
    for (let k = 0; k < names.length; k++) if (names[k] < least) least = names[k];
    return least;
  },
  "== on instances"(i) {
    const wanted = nodes[i & 15];
    for (let k = 0; k < nodes.length; k++) if (nodes[k] == wanted) return k;
    return -1;
  },
};
