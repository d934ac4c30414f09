/** What the forms call each field of the API, and each flag of the item list's reader.
 * @type {Map<string, string>} */
const labels = new Map();

/** Gives messages the label of a form's field. Call it as a module loads, since a message on any
 * page may name the field. @param {string} name @param {string} label */
export function labelled(name, label) {
  labels.set(name, label);
  return label;
}

/** A user's quoted text, a flag, a name in camel case, or a constant. */
const TOKENS = /"[^"]*"|--items-[a-z-]*[a-z]|\b[a-z]+(?:[A-Z][a-z]+)+\b|(?<![\w.-])[A-Z]{4,}\b/g;
const CONSTANTS =
  /^(OPEN|CLOSING|CLOSED|FAILED|ERASED|WAITING|RUNNING|SUCCEEDED|CANCELLED|WEEK|MONTH|QUARTER|YEAR|PREFIX|LOWEST|ADMIN|ANALYST|CONTRIBUTOR)$/;

/** A message of the API, in the words of the forms.
 * @param {string} message @param {string | null} [field] the one at fault */
export function inFormWords(message, field) {
  const label = field && message.startsWith(`${field} `) && labels.get(field);
  const rest = (label ? message.slice(field.length) : message)
    .replace(/\b(since|needs|with|and) periods\b/g, `$1 “${labels.get("periods")}”`)
    .replace("rotate its token", "press “New profile”")
    .replace("an ADD_REMOVE budget twice", "a budget twice if it hides who takes part")
    .replace(TOKENS, (token) => {
      if (labels.has(token)) return `“${labels.get(token)}”`;
      return CONSTANTS.test(token) ? token.toLowerCase() : token;
    });
  return label ? `“${label}”${rest}` : rest;
}
