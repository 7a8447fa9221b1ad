// eslint-disable-next-line no-control-regex -- control characters are the subject
const UNPRINTABLE = /[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g;

/** Spells out line breaks, terminal escapes and direction overrides, so that text stays text in a log. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Somebody else's text, in quotes and safe to print. */
export function quote(text: string): string {
  return `"${printable(text)}"`;
}
