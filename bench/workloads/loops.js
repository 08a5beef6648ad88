// Plain JavaScript. The benchmark runs it as it is, and again under a dialect.
const kept = Array.from({ length: 1024 }, () => null);

export function objects() {
  for (let i = 0; i < 5000; i++) kept[i & 1023] = { id: i, next: i + 1, name: "row" };
  return kept[1].next;
}

export function arrays() {
  for (let i = 0; i < 5000; i++) kept[i & 1023] = [i, i + 1, i + 2];
  return kept[1][2];
}

export function mandelbrot() {
  let inside = 0;
  for (let row = -8; row < 8; row++) {
    for (let column = -16; column < 8; column++) {
      let x = 0;
      let y = 0;
      let n = 0;
      while (n < 50 && x * x + y * y <= 4) {
        const next = x * x - y * y + column / 8;
        y = 2 * x * y + row / 8;
        x = next;
        n++;
      }
      if (n === 50) inside += 1;
    }
  }
  return inside;
}

export function integers() {
  let sum = 0;
  for (let i = 0; i < 5000; i++) sum = (sum + i * 3) % 1_000_003;
  return sum;
}

const polynomial = (x) =>
  ((((x * 1.1 + 2.2) * x + 3.3) * x + 4.4) * x + 5.5) * x + 6.6 - x / 3 + x * x;

export function smallCalls() {
  let sum = 0;
  for (let i = 0; i < 5000; i++) sum += polynomial(i / 1000);
  return sum;
}

export function longSum() {
  let sum = 0;
  for (let i = 0; i < 2e7; i++) sum += i * 0.5;
  return sum;
}

export function mapAndFilter() {
  const list = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16];
  let count = 0;
  for (let i = 0; i < 100; i++) count += list.map((x) => x + i).filter((x) => x & 1).length;
  return count;
}

export function drain(length) {
  const queue = [];
  for (let i = 0; i < length; i++) queue.push(i);
  let sum = 0;
  while (queue.length > 0) sum += queue.shift();
  return sum;
}
