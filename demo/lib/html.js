/** Text that is markup already, so that nested templates are not escaped twice. */
class Markup extends String {}

function escape(value) {
  if (value instanceof Markup) return value;
  if (Array.isArray(value)) return value.map(escape).join("");
  return String(value).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

export const html = (strings, ...values) =>
  new Markup(String.raw({ raw: strings }, ...values.map(escape)));
