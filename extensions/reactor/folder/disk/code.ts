// Code inside settings, as files named `settings.<path>.js`.

import { decodeText, isRecord } from '../../../../core/toolkit/index.js';
import { withLf } from '../content.js';
import { type Files, invalid } from './files.js';

type Container = Record<string, unknown>;

const isContainer = (value: unknown): value is Container => typeof value === 'object' && value !== null;

/** reactor-downloader wraps a function's body in two of these. */
const WRAPPER =
  /\s?\/\/==== START TRANSFORM CODE - DO NOT REMOVE ====\n.*\n\/\/==== END TRANSFORM CODE ====\s?/g;

export const codeIn = (text: string): string => withLf(text).replace(WRAPPER, '');

function survivesAsFile(code: string): boolean {
  try {
    return codeIn(decodeText(Buffer.from(withLf(code)), 'code')) === withLf(code);
  } catch {
    return false;
  }
}

/** Moves the code at `paths` out of `settings`. Whatever a file could not hold exactly stays in. */
export function extractCode(settings: Container, paths: readonly string[]): Files {
  const files: Record<string, string> = {};
  const visit = (node: unknown, [step, ...rest]: string[], trail: string): void => {
    if (step === '[]' && Array.isArray(node)) {
      node.forEach((item, index) => visit(item, rest, `${trail}.${index}`));
      return;
    }
    if (step === undefined || !/^[a-z\d][\w-]*$/i.test(step) || !isRecord(node) || !Object.hasOwn(node, step))
      return;
    const value = node[step];
    const name = `${trail}.${step}.js`;
    const taken = Object.keys(files).some((other) => other.toLowerCase() === name.toLowerCase());
    if (rest.length > 0) visit(value, rest, `${trail}.${step}`);
    else if (typeof value === 'string' && !taken && name.length < 120 && survivesAsFile(value)) {
      files[name] = withLf(value);
      Reflect.deleteProperty(node, step);
    }
  };
  for (const path of paths) visit(settings, path.replaceAll('[]', '.[]').split('.'), 'settings');
  return files;
}

export function insertCode(settings: Container, fileName: string, code: string, path: string): void {
  const steps = fileName.split('.').slice(1, -1);
  let node = settings;
  for (const [index, step] of steps.entries()) {
    const isLast = index === steps.length - 1;
    const next = isLast ? code : Object.hasOwn(node, step) ? node[step] : {};
    if (step === '__proto__' || (!isLast && !isContainer(next)))
      throw invalid(path, 'names no place in the settings. Rename or remove it.');
    node[step] = next;
    if (isContainer(next)) node = next;
  }
}
