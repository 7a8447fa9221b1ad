import { DependencyGraph } from 'eventhub-runtime/reactor';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { make, names } from './support.js';

const graphOf = (elements, rules = {}, extensions = {}) =>
  new DependencyGraph({
    dataElements: Object.entries(elements).map(([id, settings]) => make('data_elements', id, settings)),
    extensions: Object.entries(extensions).map(([id, settings]) => make('extensions', id, settings)),
    rules: Object.keys(rules).map((id) => make('rules', id)),
    ruleComponentsByRuleId: Object.fromEntries(
      Object.entries(rules).map(([id, settings]) => [id, [make('rule_components', `RC${id}`, settings)]]),
    ),
  });

describe('the dependency graph', () => {
  it.each([
    ['%a%', ['a']],
    ['%a%%b%', ['a', 'b']],
    ['%a%b%c%', ['a', 'c']],
    ['100% of %b%', ['b']],
    ['{%%a%%}', ['a']],
    [`_satellite.getVar("a") + _satellite.getVar( 'b', event)`, ['a', 'b']],
    ['%A% %ab% a', []],
  ])('finds the references in %s', (text, expected) => {
    const graph = graphOf({ a: {}, b: {}, c: {} }, { rule: { deep: [{ text }] } });
    expect(names(graph.referencedDataElementsFor('rule'))).toEqual(expected);
  });

  it('ends on a cycle, and marks where the tree repeats', () => {
    const graph = graphOf({ a: { v: '%b% %a%' }, b: { v: '%a%' } }, { rule: { v: '%b%' }, other: {} });
    expect(names(graph.referencedDataElementsFor('a'))).toEqual(['b']);
    expect(names(graph.impactedRulesFor('a'))).toEqual(['rule']);
    expect(graph.dependentsTree('a').dependents).toMatchObject([
      {
        resource: { id: 'b' },
        dependents: [
          { resource: { id: 'a' }, repeated: true, dependents: [] },
          { resource: { id: 'rule' }, repeated: false },
        ],
      },
    ]);
  });

  it('calls a data element unused unless a rule or an extension reaches it', () => {
    const graph = graphOf(
      { a: {}, b: { v: '%a%' }, c: {}, x: { v: '%y%' }, y: { v: '%x%' } },
      { rule: { v: '%b%' } },
      { extension: { v: '%c%' } },
    );
    expect(names(graph.unusedDataElements())).toEqual(['x', 'y']);
  });

  it('reports missing names, but not URLs, CSS, event paths or variables that code sets', () => {
    const noise = ['/a%20b%2Fc%c3%a9', 'width:50%;height:10%', '%event.detail%', '%mine%'];
    const graph = graphOf(
      { a: { source: `_satellite.setVar('mine', _satellite.getVar('lost'))` } },
      { rule: { noise, v: '%Page name%' } },
    );
    expect(graph.missingDataElements().map((it) => [it.name, names(it.referencedBy)])).toEqual([
      ['Page name', ['rule']],
      ['lost', ['a']],
    ]);
  });

  it('finds a rule impacted exactly when a path of references leads to the data element', () => {
    const reads = fc.array(fc.subarray([0, 1, 2, 3, 4, 5]), { minLength: 7, maxLength: 7 });
    const settings = (list) => ({ v: list.map((n) => `%e${n}%`) });
    const property = fc.property(reads, ([rule, ...elements]) => {
      const graph = graphOf(Object.fromEntries(elements.map((list, n) => [`e${n}`, settings(list)])), {
        rule: settings(rule),
      });
      let reached = rule;
      for (let hops = 0; hops < 6; hops++)
        reached = [...new Set(reached.flatMap((n) => [n, ...elements[n]]))];
      for (const n of elements.keys()) {
        expect(graph.impactedRulesFor(`e${n}`)).toHaveLength(Number(reached.includes(n)));
      }
    });
    fc.assert(property, { seed: 1, numRuns: 100 });
  });
});
