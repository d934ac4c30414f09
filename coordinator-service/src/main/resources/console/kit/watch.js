import { Problem } from "./api.js";
import { notice } from "./parts.js";

/**
 * Keeps a page current, and rides out a lost connection.
 * @template T
 * @param {Visit} visit
 * @param {() => Promise<T>} load
 * @param {(state: T) => Child} draw called again only when the state has changed
 * @param {(state: T) => number | null} pause milliseconds until the next look, or null to stop
 */
export async function watch(visit, load, draw, pause) {
  let state = await load();
  let offline = false;
  let drawn = "";
  while (!visit.signal.aborted) {
    const now = JSON.stringify([state, offline]);
    if (now !== drawn) {
      const warning = "The connection is lost, so this may be out of date. Trying again…";
      visit.show(offline && notice("warn", warning), draw(state));
      drawn = now;
    }
    const millis = pause(state);
    if (millis === null) return;
    await new Promise((resume) => setTimeout(resume, offline ? 2000 : millis));
    if (document.hidden) continue;
    try {
      state = await load();
      offline = false;
    } catch (error) {
      if (!(error instanceof Problem) || [403, 404].includes(error.status)) throw error;
      offline = true;
    }
  }
}
