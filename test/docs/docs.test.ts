import { beforeAll, describe, expect, it } from 'vitest';
import { brokenLinks, readPages, snippetsOf } from './pages.js';
import { runSnippet } from './run-snippet.js';
import { typeErrors } from './type-check.js';

const pages = readPages();
const snippets = pages.flatMap(snippetsOf);
const faulty = snippetsOf({
  path: 'faulty.md',
  text: [
    "```ts\nimport { EventHub } from 'eventhub-runtime';\nnew EventHub().dispatch(undeclared);\n```",
    '```ts\nhub.dispatch(undeclared);\nhub.noSuchMethod();\n```',
    '```ts\nthis.api.noSuchMethod();\n```',
    '```ts\noverride noSuchHook(): void {}\n```',
  ].join('\n'),
});

let errors;
beforeAll(() => {
  errors = typeErrors([...snippets, ...faulty]);
}, 120_000);

for (const page of pages) {
  describe(page.path, () => {
    it('links only to files and headings that exist', () => {
      expect(brokenLinks(page)).toEqual([]);
    });

    for (const snippet of snippets.filter(({ path }) => path === page.path)) {
      it(`has a snippet at line ${snippet.line} that ${snippet.runs ? 'runs' : 'compiles'}`, async () => {
        expect(errors.get(snippet)).toEqual([]);
        if (snippet.runs) await runSnippet(snippet.code);
      });
    }
  });
}

describe('the type check', () => {
  it('finds a mistake in a program or a fragment, and gives its line', () => {
    expect(faulty.map((snippet) => errors.get(snippet))).toEqual([
      [expect.stringMatching(/^faulty.md:3: .*undeclared/)],
      [expect.stringMatching(/^faulty.md:7: .*noSuchMethod/)],
      [expect.stringMatching(/^faulty.md:10: .*noSuchMethod/)],
      [expect.stringMatching(/^faulty.md:13: .*override/)],
    ]);
  });
});
