import { get, Problem } from "../kit/api.js";

export const LEAST_EPSILON = 0.0001;

/** 0.0001, 0.0002, 0.0005, 0.001 and so on to 20. */
const LADDER = [-4, -3, -2, -1, 0, 1]
  .flatMap((power) => [1, 2, 5].map((digit) => Number(`${digit}e${power}`)))
  .slice(0, -1);

/** The round values of epsilon that are worth plotting and that the budget allows.
 * @param {Study} study */
export const stepsFor = (study) =>
  LADDER.filter((epsilon) => epsilon <= Math.min(10, study.epsilonRemaining)).slice(-10);

/** A study's accuracy previews, each fetched once. They read no data and spend nothing.
 * @param {Study} study @param {AbortSignal} signal */
export function previews(study, signal) {
  /** @type {Map<string, Promise<Accuracy>>} */
  const known = new Map();

  /** @param {JobRequest} request */
  function of({ epsilon, top, minCount }) {
    const floor = minCount === null ? "" : `&minCount=${minCount}`;
    const path = `/accuracy?study=${study.id}&epsilon=${epsilon}&top=${top}${floor}`;
    const preview = known.get(path) ?? get(path, signal);
    known.set(path, preview);
    preview.catch(() => known.delete(path));
    return preview;
  }

  /** Leaves out an epsilon that this study cannot use. @param {number} top */
  async function curve(top) {
    const points = stepsFor(study).map((epsilon) =>
      of({ epsilon, top, minCount: null }).then(
        ({ errorBound }) => [{ epsilon, errorBound }],
        (error) => (error instanceof Problem && error.status === 400 ? [] : Promise.reject(error)),
      ),
    );
    return (await Promise.all(points)).flat();
  }

  return { of, curve };
}
