// Plain JavaScript, which the benchmark runs under `decimal` or `exact`.
export const gross = ({ price, qty }) => (price * qty * 1.19).round(2);

export const net = ({ price }) => (price / 1.19).round(2);

export const toText = (lines) => JSON.stringify(lines);
