export const isNumber = (value) => Number.isFinite(value);
export const sum = (values) => values.reduce((total, value) => total + value, 0);
export const distinct = (values) => [...new Set(values)];
export const range = (count) => Array.from({ length: count }, (_, i) => i);
export const least = (values) => values.reduce((a, b) => Math.min(a, b), Infinity);
export const most = (values) => values.reduce((a, b) => Math.max(a, b), -Infinity);

/** Like every summary here, of the values that are numbers. */
export function mean(values) {
  const known = values.filter(isNumber);
  return sum(known) / known.length;
}

export function quantiles(values, shares) {
  const sorted = Float64Array.from(values.filter(isNumber)).sort();
  return shares.map((share) => {
    const place = share * (sorted.length - 1);
    return sorted[Math.floor(place)] + (place % 1) * (sorted[Math.ceil(place)] - sorted[Math.floor(place)]);
  });
}

export function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) {
    const key = keyOf(item);
    groups
      .set(key, groups.get(key) ?? [])
      .get(key)
      .push(item);
  }
  return groups;
}

/** A copy in rising order of a key, with those that have none last. */
export function sortBy(items, keyOf) {
  const lacks = (key) => key === undefined || Number.isNaN(key);
  return items
    .map((item) => ({ item, key: keyOf(item) }))
    .sort((a, b) => Number(lacks(a.key)) - Number(lacks(b.key)) || Number(a.key > b.key) - Number(a.key < b.key))
    .map(({ item }) => item);
}

/** Each item's rank from 1 by a loss. Ties share the lower, and an item without a loss has none. */
export function ranksBy(items, lossOf) {
  const ranks = new Map();
  sortBy(items, lossOf)
    .filter((item) => isNumber(lossOf(item)))
    .forEach((item, i, all) =>
      ranks.set(item, i > 0 && lossOf(all[i - 1]) === lossOf(item) ? ranks.get(all[i - 1]) : i + 1),
    );
  return ranks;
}

export function correlation(a, b) {
  const both = range(a.length).filter((i) => isNumber(a[i]) && isNumber(b[i]));
  const [x, y] = [a, b].map((values) => {
    const centre = mean(both.map((i) => values[i]));
    return both.map((i) => values[i] - centre);
  });
  return lagged(x, y, 0) / Math.sqrt(lagged(x, x, 0) * lagged(y, y, 0));
}

/** At lags from 1. */
export function autocorrelations(values, lags) {
  const centre = mean(values);
  const centred = values.map((value) => (isNumber(value) ? value - centre : 0));
  const variance = lagged(centred, centred, 0);
  return range(lags).map((lag) => lagged(centred, centred, lag + 1) / variance);
}

function lagged(x, y, lag) {
  let total = 0;
  for (let i = lag; i < x.length; i++) total += x[i] * y[i - lag];
  return total;
}

/** Centred, and undefined where the window passes an end. */
export function movingMean(values, width) {
  const running = [0];
  values.forEach((value, i) => running.push(running[i] + value));
  const before = Math.floor(width / 2);
  return values.map((_, i) => (running[i - before + width] - running[i - before]) / width);
}
