export const report = (what, figure) => process.stdout.write(`${what.padEnd(52)} ${figure}\n`);

export const ratio = (value, base) => `${(value / base).toFixed(2)}x`;
