const SHORT = new Intl.NumberFormat("en", { notation: "compact", maximumFractionDigits: 2 });
const PERCENT = new Intl.NumberFormat("en", { style: "percent", maximumFractionDigits: 3 });
const RATIOS = [0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 20, 50, 100];
const LEAST_RATE = 0.0001;

/** @param {Intl.NumberFormat} format @returns {Scale["label"]} */
const labels = (format) => (tick) => format.format(tick).replace("-", "−");

/** A noisy count, with the interval that an answer states for it.
 * @param {number} count @param {number} bound @returns {Estimate} */
export const around = (count, bound) => ({ value: count, low: count - bound, high: count + bound });

/** An axis that holds zero and every interval whole, with round ticks.
 * @param {Estimate[]} estimates @param {Measure} measure @returns {Scale} */
export function scaleFor(estimates, measure, steps = 5) {
  const unit = measure === "COUNT" ? 1 : LEAST_RATE;
  const least = estimates.reduce((end, { low }) => Math.min(end, low), 0);
  const most = estimates.reduce((end, { high }) => Math.max(end, high ?? 0), unit);
  const rough = Math.max(unit, (most - least) / steps);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((digit) => digit * power >= rough) ?? 10);
  const first = Math.ceil(least / step);
  const length = Math.floor(most / step) - first + 1;
  const ticks = Array.from({ length }, (_, at) => (first + at) * step || 0);
  return { least, most, ticks, label: labels(measure === "COUNT" ? SHORT : PERCENT) };
}

/** A logarithmic axis around 1, on which a half and a double are as far from it. An interval may
 * run off its ends. @param {Estimate[]} ratios @returns {Scale} */
export function ratioScale(ratios) {
  const shown = ratios.flatMap(({ value, low, high }) => [value, low, high].map((end) => end || 1));
  const least = RATIOS.findLast((tick) => tick <= Math.min(0.5, ...shown)) ?? Math.min(...RATIOS);
  const most = RATIOS.find((tick) => tick >= Math.max(2, ...shown)) ?? Math.max(...RATIOS);
  const all = RATIOS.filter((tick) => least <= tick && tick <= most);
  const ticks = all.filter((tick) => all.length < 8 || Number.isInteger(Math.log10(tick)));
  return { least, most, ticks, label: labels(SHORT), place: Math.log };
}

/** How far along the axis a value lies, from 0 to 100. @param {Scale} scale @param {number} value */
export function along({ least, most, place = Number }, value) {
  const held = Math.min(most, Math.max(least, value));
  return (100 * (place(held) - place(least))) / (place(most) - place(least));
}
