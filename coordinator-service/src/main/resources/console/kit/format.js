const NUMBERS = new Intl.NumberFormat("en", { maximumFractionDigits: 9 });
const TIMES = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "short" });
const ZONES = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "long" });
const SECONDS = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "medium" });

/** @param {number} value */
export const number = (value) => NUMBERS.format(value).replace("-", "−");

/** @param {number} count @param {string} noun */
export const counted = (count, noun) => `${number(count)} ${noun}${count === 1 ? "" : "s"}`;

/** @param {string} instant */
export const time = (instant) => TIMES.format(new Date(instant));

/** @param {string} instant */
export const exactTime = (instant) => SECONDS.format(new Date(instant));

/** @param {string} text */
export const sentenceCase = (text) =>
  text.charAt(0).toUpperCase() + text.slice(1).toLowerCase().replaceAll("_", " ");

/** @param {number} count */
export function bytes(count) {
  const [size, unit] = count < 1e6 ? [1e3, "kB"] : count < 1e9 ? [1e6, "MB"] : [1e9, "GB"];
  return `${(count / size).toFixed(1)} ${unit}`;
}

/** The first few of many names. @param {string[]} names */
export function some(names) {
  const shown = names.slice(0, 12).join(", ");
  return names.length > 12 ? `${shown} and ${number(names.length - 12)} more` : shown;
}

/** Gives each instant in a sentence in the reader's own time zone. @param {string} sentence */
export const localTimes = (sentence) =>
  sentence.replace(/\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?Z/g, (at) => ZONES.format(new Date(at)));

/** A noisy number never stands without its sign of doubt. @param {number} value */
export const about = (value) => `≈\u00a0${number(value)}`;

/** An interval's ends are rounded outwards, so that what is shown covers no less.
 * @param {Intl.NumberFormatOptions} style */
const figures = (style) =>
  ["halfEven", "floor", "ceil"].map(
    (roundingMode) => new Intl.NumberFormat("en", Object.assign({ roundingMode }, style)),
  );
const FIGURES = {
  COUNT: figures({}),
  RATE: figures({ style: "percent", maximumSignificantDigits: 3 }),
  RATIO: figures({ maximumSignificantDigits: 3 }),
};

/** A noisy value and its interval, in words. @param {Estimate} estimate @param {Measure} measure */
export function spelt({ value, low, high }, measure) {
  const [middle, from, to] = [value, low, high].map(
    (figure, at) => figure != null && FIGURES[measure][at]?.format(figure).replace("-", "−"),
  );
  return {
    value: middle ? `≈\u00a0${middle}` : "unknown",
    interval: `(${from} ${to ? `to ${to}` : "or more"})`,
  };
}
