import { expect, it } from 'vitest';
import { entries } from '../../scripts/entries.cjs';
import { readPages } from './pages.js';

const pages = readPages();
const textOf = (wanted) => pages.find(({ path }) => path === wanted).text;

it("the README's table reaches every page", () => {
  const table = textOf('README.md').split('## Manual')[1];
  const manual = pages.map(({ path }) => path).filter((path) => path.startsWith('docs/'));
  expect(manual.filter((path) => !table.includes(`](${path})`))).toEqual([]);
});

it('the architecture lists every entry, and says whether apps can ship it', () => {
  const rows = textOf('docs/architecture.md')
    .split('\n')
    .map((line) => line.split('|').map((cell) => cell.trim()));
  const listed = entries.map(({ specifier }) => {
    const path = specifier.replace('eventhub-runtime', '');
    return [specifier, rows.find(([, names]) => names?.includes(path ? `\`${path}\`` : '(none)'))?.[3]];
  });
  expect(listed).toEqual(
    entries.map(({ specifier, shipsInApps }) => [specifier, shipsInApps ? 'Apps' : 'Node']),
  );
});
