// Settings are read once, to learn which data elements they need. A run then only fills those in.

type Read = (name: string) => unknown;
type Fill = (read: Read) => unknown;

/** Settings that wait for the values of the data elements in `names`. */
export interface Template {
  readonly names: readonly string[];
  readonly fill: Fill;
}

const TOKEN = /{{([^{}]+)}}/;
const CALL = /(?:^|[^\w$.])getDataElementValue\s*\(\s*(['"`])((?:\\.|(?!\1)[^\\\n])+)\1\s*\)/g;

function prepareText(text: string, names: Set<string>): Fill {
  // Text and names alternate.
  const parts = text.split(TOKEN);
  parts.forEach((part, index) => index % 2 && names.add(part));
  const [before, name, after] = parts;
  if (name === undefined) return () => text;
  if (parts.length === 3 && !before && !after) return (read) => read(name);
  return (read) => parts.map((part, index) => (index % 2 ? String(read(part)) : part)).join('');
}

// Custom code calls `getDataElementValue` as a free name, whose answers differ between runs that overlap.
// A global cannot do that, so such code is compiled again inside a function that supplies the name.
function prepareCode(code: () => unknown, names: Set<string>): Fill {
  const source = String(code);
  const calls = [...source.matchAll(CALL)];
  if (calls.length === 0) return () => code;
  for (const [, , name = ''] of calls) names.add(name.replace(/\\(.)/g, '$1'));
  let bind: Fill | undefined;
  // eslint-disable-next-line @typescript-eslint/no-implied-eval -- the text is that of a live function
  return (read) => (bind ??= new Function('getDataElementValue', `return (${source});`) as Fill)(read);
}

function prepare(value: unknown, names: Set<string>): Fill {
  if (typeof value === 'string') return prepareText(value, names);
  if (typeof value === 'function') return prepareCode(value as () => unknown, names);
  if (typeof value !== 'object' || value === null) return () => value;
  if (Array.isArray(value)) {
    const items = value.map((item) => prepare(item, names));
    return (read) => items.map((fill) => fill(read));
  }
  const entries = Object.entries(value).map(([key, item]) => [key, prepare(item, names)] as const);
  return (read) => Object.fromEntries(entries.map(([key, fill]) => [key, fill(read)]));
}

const templates = new WeakMap<object, Template>();
const EMPTY = {};

export function templateOf(settings: object | null | undefined): Template {
  const key = settings ?? EMPTY;
  let template = templates.get(key);
  if (!template) {
    const names = new Set<string>();
    const fill = prepare(key, names);
    templates.set(key, (template = { names: [...names], fill }));
  }
  return template;
}
