import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

const FENCE = /^( *)(`{3,})([^`\n]*)\n([\s\S]*?)^ *\2 *$/gm;

const read = (path) => readFileSync(path, 'utf8').replaceAll('\r\n', '\n');

export function readPages() {
  const docs = existsSync(join(root, 'docs')) ? readdirSync(join(root, 'docs'), { recursive: true }) : [];
  return [...readdirSync(root), ...docs.map((name) => `docs/${name}`)]
    .filter((path) => path.endsWith('.md'))
    .map((path) => ({ path, text: read(join(root, path)) }));
}

/** A page's TypeScript snippets. `line` is that of the opening fence. */
export function snippetsOf({ path, text }) {
  return [...text.matchAll(FENCE)].flatMap(({ 3: info, 4: code, index }) => {
    const [language, ...flags] = info.trim().split(/\s+/);
    if (!['ts', 'typescript'].includes(language) || flags.includes('no-check')) return [];
    const whole = /^(\s*\/\/.*\n)*\s*import\s/.test(code);
    const line = text.slice(0, index).split('\n').length;
    return [{ path, line, code, whole, runs: whole && !flags.includes('no-run') }];
  });
}

/** The anchors that GitHub gives a page's headings. */
function anchorsOf(text) {
  const seen = new Map();
  return [...text.replace(FENCE, '').matchAll(/^#+ +(.*)$/gm)].map(([, heading]) => {
    const slug = heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-');
    const earlier = seen.get(slug) ?? 0;
    seen.set(slug, earlier + 1);
    return earlier ? `${slug}-${earlier}` : slug;
  });
}

/** A page's relative links whose file or heading does not exist. */
export function brokenLinks({ path, text }) {
  const prose = text.replace(FENCE, '').replace(/`[^`\n]*`/g, '');
  return [...prose.matchAll(/\]\(([^)\s]+)|^\[[^\]]+\]: +(\S+)/gm)]
    .map(([, inline, reference]) => inline ?? reference)
    .filter((link) => !/^[a-z]+:/i.test(link))
    .filter((link) => {
      const [file, anchor] = link.split('#').map(decodeURIComponent);
      if (!file) return !anchorsOf(text).includes(anchor);
      const target = resolve(root, dirname(path), file);
      if (!statSync(target, { throwIfNoEntry: false })) return true;
      return Boolean(anchor) && target.endsWith('.md') && !anchorsOf(read(target)).includes(anchor);
    });
}
