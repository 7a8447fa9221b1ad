import type { ExtensionManifest } from '../build/index.js';
import { entryOf } from './catalog.js';
import type { Kind, Trial } from './protocol.js';

/** The name of the data element that a trial of a data element type reads. */
export const UNDER_TEST = 'Under test';

/** A container with one rule around the trial's component. Whoever runs it adds the sample data. */
export function containerFor(manifest: ExtensionManifest, trial: Trial): { container: object; kind: Kind } {
  const { kind, libPath = '' } = entryOf(manifest, trial.id);
  const component = { modulePath: `${manifest.name}/${libPath}`, settings: trial.settings ?? {} };
  const inRule = (of: Kind, options: object): object[] => (of === kind ? [{ ...component, ...options }] : []);
  const timeout = 5000;
  const container = {
    buildInfo: { buildDate: new Date().toISOString() },
    environment: { id: 'EN0', stage: 'development' },
    company: { orgId: `${'0'.repeat(24)}@AdobeOrg`, dynamicCdnEnabled: false },
    property: {
      id: 'PR0',
      name: 'Workbench',
      settings: { domains: ['example.com'], ruleComponentSequencingEnabled: true },
    },
    extensions: {
      [manifest.name]: { displayName: manifest.displayName, settings: trial.extensionSettings ?? {} },
    },
    dataElements: kind === 'dataElements' ? { [UNDER_TEST]: component } : {},
    rules: [
      {
        id: 'RL0',
        name: 'Trial',
        ...(manifest.platform !== 'edge' && { events: inRule('events', { ruleOrder: 50 }) }),
        conditions: inRule('conditions', { timeout }),
        actions: inRule('actions', { timeout, delayNext: true }),
      },
    ],
  };
  return { container, kind };
}
