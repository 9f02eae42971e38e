export const count = (n, noun) => `${n.toLocaleString("en")} ${noun}${n === 1 ? "" : "s"}`;

export const number = (value) =>
  Number.isFinite(value)
    ? value.toLocaleString(
        "en",
        Math.abs(value) >= 1000 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 },
      )
    : "–";

export function size(bytes) {
  const power = Math.min(3, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  return `${number(bytes / 1000 ** power)} ${["bytes", "kB", "MB", "GB"][power]}`;
}

/** A time that is only a guess, and so is rounded hard. */
export function roughly(seconds) {
  if (seconds < 45) return "under a minute";
  if (seconds < 5400)
    return `about ${count(Math.round(seconds / 60) < 10 ? Math.round(seconds / 60) : 5 * Math.round(seconds / 300), "minute")}`;
  return `about ${count(Math.round(seconds / 3600), "hour")}`;
}

export const stopwatch = (seconds) =>
  `${Math.floor(seconds / 60)}:${String(Math.floor(seconds % 60)).padStart(2, "0")}`;

export const when = (time) => new Date(time).toLocaleString("en-GB", { dateStyle: "medium", timeStyle: "short" });

/** A study's value as YAML would write it on one line. */
export function inline(value) {
  if (Array.isArray(value)) return `[${value.map(inline).join(", ")}]`;
  if (!isMap(value)) return String(value);
  return `{${Object.entries(value)
    .map(([key, own]) => `${key}: ${inline(own)}`)
    .join(", ")}}`;
}

export const isMap = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
