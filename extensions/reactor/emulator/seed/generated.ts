import { requireArgument } from '../../../../core/toolkit/index.js';
import type { Row } from '../model/row.js';
import type { Store } from '../model/store.js';
import { PropertyBuilder, runScript, type SeededProperty } from './property-builder.js';

/** The size of a generated property. */
export interface SeedPropertyOptions {
  /** The property's name. */
  readonly name?: string;
  /** Published rules, `Rule 1` and so on, each with an event, a condition and an action. Default 300, at most 20,000. */
  readonly rules?: number;
  /** Published data elements, `Element 1` and so on, in chains of five. Default a third of `rules`, at most 10,000. */
  readonly dataElements?: number;
  /** How many published libraries share them. Default 5, at most 100. */
  readonly publishedLibraries?: number;
  /** How many rules the development library changes. Default 6, or all if there are fewer. */
  readonly changes?: number;
}

/** The ids in a generated property. */
export interface GeneratedProperty extends SeededProperty {
  /** Oldest first. Production is all of them together. */
  readonly publishedLibraryIds: readonly string[];
  /** Built, and holding the development environment. */
  readonly developmentLibraryId: string;
  /** The heads of the rules that the development library changes. */
  readonly changedRuleIds: readonly string[];
}

const CHAIN_LENGTH = 5;

export function generateProperty(store: Store, options: SeedPropertyOptions): GeneratedProperty {
  const ruleCount = count('rules', options.rules ?? 300, 0, 20_000);
  const elementCount = count('dataElements', options.dataElements ?? Math.ceil(ruleCount / 3), 0, 10_000);
  const libraryCount = count('publishedLibraries', options.publishedLibraries ?? 5, 1, 100);
  const changeCount = count('changes', options.changes ?? Math.min(6, ruleCount), 0, ruleCount);
  const site = new PropertyBuilder(store, {
    name: options.name ?? 'Generated property',
    domains: ['example.com'],
  });

  const elements = times(elementCount, (index) =>
    index % CHAIN_LENGTH === 0
      ? site.dataElement(`Element ${index + 1}`, 'javascript-variable', { path: `data.field${index + 1}` })
      : site.dataElement(`Element ${index + 1}`, 'custom-code', {
          source: `return _satellite.getVar('Element ${index}');`,
        }),
  );
  const rules = times(ruleCount, (index) => {
    const leftOperand = elementCount > 0 ? `%Element ${(index % elementCount) + 1}%` : 'on';
    return site.rule(
      `Rule ${index + 1}`,
      ['Direct call', 'core::events::direct-call', { identifier: `call-${index + 1}` }],
      [
        'Is on',
        'core::conditions::value-comparison',
        { leftOperand, comparison: { operator: 'equals' }, rightOperand: 'on' },
      ],
      runScript('Log', `_satellite.logger.log('Rule ${index + 1} ran');`),
    );
  });

  const heads = [site.extension('core'), ...elements, ...rules];
  const share = Math.ceil(heads.length / libraryCount);
  const publishedLibraryIds = times(libraryCount, (index) =>
    site.library(`Release ${index + 1}`, 'published', heads.slice(index * share, (index + 1) * share)),
  );

  // Spread evenly, so that the changes touch several published libraries.
  const step = Math.floor(ruleCount / changeCount);
  const changed: Row[] =
    changeCount === 0 ? [] : rules.filter((_rule, index) => index % step === 0).slice(0, changeCount);
  for (const action of changed.flatMap((rule) => rule.list('rule_components').slice(-1))) {
    site.edit(action, { settings: action.text('settings').replace(' ran', ' ran again') });
  }
  const developmentLibraryId = site.library('Next release', 'development', changed);
  return {
    ...site.ids(),
    publishedLibraryIds,
    developmentLibraryId,
    changedRuleIds: changed.map(({ id }) => id),
  };
}

function times<T>(length: number, make: (index: number) => T): T[] {
  return Array.from({ length }, (_unused, index) => make(index));
}

function count(name: string, value: number, min: number, max: number): number {
  requireArgument(
    Number.isInteger(value) && value >= min && value <= max,
    `${name} must be a whole number from ${min} to ${max}.`,
  );
  return value;
}
