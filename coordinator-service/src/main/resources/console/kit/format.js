const NUMBERS = new Intl.NumberFormat("en", { maximumFractionDigits: 9 });
const TIMES = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "short" });
const SECONDS = new Intl.DateTimeFormat("en-GB", { dateStyle: "medium", timeStyle: "medium" });

/** @param {number} value */
export const number = (value) => NUMBERS.format(value);

/** @param {number} count @param {string} noun */
export const counted = (count, noun) => `${number(count)} ${noun}${count === 1 ? "" : "s"}`;

/** @param {string} instant */
export const time = (instant) => TIMES.format(new Date(instant));

/** @param {string} instant */
export const exactTime = (instant) => SECONDS.format(new Date(instant));

/** @param {string} text */
export const sentenceCase = (text) => text.charAt(0).toUpperCase() + text.slice(1).toLowerCase();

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

/** @param {number} top */
export const question = (top) =>
  top === 1 ? "The most common item" : `The ${top} most common items`;

/** @param {Accuracy} accuracy */
export const errorInWords = ({ confidence, errorBound }) =>
  `With ${Math.round(100 * confidence)}% confidence, a reported item's count is at most ${number(errorBound)} below that of the best item left.`;
