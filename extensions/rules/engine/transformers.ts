// Android's conversions, shared by matchers and tokens. A value that cannot be converted passes through.

const INTEGER = /^[+-]?\d+$/;
const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const LONE_SURROGATE = /[\ud800-\udfff]/gu;

export function toText(value: unknown): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'number' || typeof value === 'boolean') return String(value);
  return value === undefined || value === null ? '' : JSON.stringify(value);
}

export function toInt(value: unknown): unknown {
  if (typeof value === 'number') return Math.trunc(value);
  if (typeof value === 'boolean') return Number(value);
  const isInteger = typeof value === 'string' && INTEGER.test(value) && Number.isSafeInteger(Number(value));
  return isInteger ? Number(value) : value;
}

export function toDouble(value: unknown): unknown {
  return typeof value === 'boolean' ? Number(value) : (parseNumber(value) ?? value);
}

export function toBool(value: unknown): unknown {
  if (typeof value === 'string') return value.toLowerCase() === 'true';
  return typeof value === 'number' ? value === 1 : value;
}

/** A number, or numeric text. Unlike `Number`, it finds none in `""`, `"0x10"` or `true`. */
export function parseNumber(value: unknown): number | undefined {
  if (typeof value === 'number') return value;
  return typeof value === 'string' && DECIMAL.test(value.trim()) ? Number(value) : undefined;
}

/** Escapes all but `A-Za-z0-9-._~`. */
export function urlEncode(text: string): string {
  return encodeURIComponent(text.replace(LONE_SURROGATE, '\ufffd')).replace(
    /[!'()*]/g,
    (char) => `%${char.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}

/** As Java prints a double: `3.0`, `0.25`, `1.0E7`. */
function doubleText(value: number): string {
  const size = Math.abs(value);
  if (!Number.isFinite(value)) return String(value);
  const isPlain = size === 0 || (size >= 1e-3 && size < 1e7);
  const [digits = '', exponent] = (isPlain ? String(value) : value.toExponential()).split('e');
  return (digits.includes('.') ? digits : `${digits}.0`) + (exponent ? `E${Number(exponent)}` : '');
}

/** The text that the token `{%name(key)%}` gives for the key's value. */
export function transformToText(name: string, value: unknown): string {
  switch (name) {
    case 'urlenc':
      return typeof value === 'string' ? urlEncode(value) : toText(value);
    case 'int':
      return toText(toInt(value));
    case 'bool':
      return toText(toBool(value));
    case 'double': {
      const converted = toDouble(value);
      return typeof converted === 'number' ? doubleText(converted) : toText(converted);
    }
    default:
      return toText(value);
  }
}
