import { ReactorClient } from 'eventhub-runtime/reactor';
import { startEmulator } from 'eventhub-runtime/reactor/emulator';
import { diffReport, formatDiff, formatDiffMarkdown } from 'eventhub-runtime/reactor/report';
import { afterEach, beforeEach, describe, expect, it } from 'vitest';

let emulator, client, web;
beforeEach(async () => {
  emulator = await startEmulator();
  client = new ReactorClient({
    ...emulator.credentials,
    baseUrl: emulator.url,
    tokenUrl: emulator.tokenUrl,
    rateLimit: false,
  });
  web = emulator.demo.web;
});
afterEach(() => emulator.close());

/** The report of a library that changes one data element. */
async function afterEditing(name, changes) {
  const id = web.dataElements[name];
  await client.dataElements.update(id, changes);
  const library = await client.libraries.create({ propertyId: web.propertyId, name: 'Edit' });
  await client.libraries.addDataElements(library.id, [(await client.dataElements.revise(id)).id]);
  return diffReport(client, library.id);
}

describe('diffReport', () => {
  it('shows all of a first release as added, and a later one against the publish before it', async () => {
    const first = await diffReport(client, web.libraries.firstPublished);
    expect(first.baseline).toBeNull();
    expect(first.changes.map(({ status }) => status)).toEqual(Array(11).fill('added'));
    const second = await diffReport(client, web.libraries.published);
    expect(second.changes.map(({ name }) => name)).toEqual(['Purchase', 'Page name']);
  });

  it('names the rules that a rename leaves reading the old name', async () => {
    const { changes } = await afterEditing('Page name', { name: 'Title' });
    expect(changes[0].impactedRules.map(({ name }) => name)).toEqual(['Page view']);
  });

  it('says so when only line ends differ', async () => {
    const { source } = (await client.dataElements.find(web.dataElements['Cart total'])).parsedSettings;
    const report = await afterEditing('Cart total', {
      settings: { source: source.replaceAll('\n', '\r\n') },
    });
    const crlf = await diffReport(client, report.library.id, web.libraries.development);
    expect(crlf.changes.find(({ name }) => name === 'Cart total').sections[0].hunks[0].lines).toEqual([
      '\\ Only the line ends differ',
    ]);
  });
});

describe('remote text', () => {
  const text = '<img src=x> | @team #1 [a](https://a.example) `b`\x1b[2J\x9b\u202e\n# Heading';
  const awkward = () =>
    afterEditing('Cart total', {
      name: text,
      settings: { source: `\`\`\`\`\n${text}\r\`\`\``, [text]: 'a\nb' },
    });

  it('never reaches a terminal as an escape', async () => {
    const report = await awkward();
    for (const output of [formatDiff(report), formatDiffMarkdown(report)]) {
      expect(output.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
    }
    expect(formatDiff(report, { color: true })).toContain('\x1b[32m+ ````\x1b[39m');
  });

  it('cannot leave its fence or its table cell, or mention anyone', async () => {
    const markdown = formatDiffMarkdown(await awkward());
    const prose = markdown.replace(/^(`{3,})diff\n[^]*?^ {0,3}\1`*$/gm, '');
    expect(markdown).toContain('`````diff');
    expect(prose).not.toMatch(/[<`[]|@team|:\/\/|^# | #1/m);
    expect(prose.match(/^\| modified.*/m)[0].split('|')).toHaveLength(6);
  });
});
