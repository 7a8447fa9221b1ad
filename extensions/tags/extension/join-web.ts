// A library and an app load in either order, so they meet at `_satellite.__eventhub`: whichever comes
// first makes it. The other half is `link.js` in package-modules.ts.

import { type Event, type ExtensionApi, HubError } from '../../../core/index.js';
import type { TagsOutcome } from './contract.js';
import type { Host, Settings } from './host.js';

interface Link {
  readonly listeners: { settings: Settings; trigger(payload: object): void }[];
  /** The settings of dispatch actions that ran while no hub was joined. */
  readonly waiting: Settings[];
  host?: Host;
}

interface Satellite {
  __eventhub?: Link;
  _monitors?: object[];
}

type Notice = { rule: { id: string; name?: string } };

/** Joins a page's engine until the extension goes, and returns what triggers its rules. */
export function joinWeb(api: ExtensionApi, host: Host, satellite: Satellite): (event: Event) => void {
  const link = (satellite.__eventhub ??= { listeners: [], waiting: [] });
  if (link.host) {
    throw new HubError(
      'TAGS_ALREADY_JOINED',
      'This library is joined to a hub. Unregister Tags there first.',
    );
  }
  link.host = host;

  const reportAs =
    (status: TagsOutcome['status']) =>
    ({ rule }: Notice): void =>
      host.report({ ruleId: rule.id, ruleName: rule.name ?? null, status });
  const monitor = {
    ruleCompleted: reportAs('success'),
    ruleConditionFailed: reportAs('condition_not_met'),
    ruleActionFailed: reportAs('failed'),
  };
  (satellite._monitors ??= []).push(monitor);
  api.onClose(() => {
    link.host = undefined;
    const index = satellite._monitors?.indexOf(monitor) ?? -1;
    if (index >= 0) satellite._monitors?.splice(index, 1);
  });

  const contained = (work: () => void, event?: Event): void => {
    try {
      work();
    } catch (error) {
      api.reportError(error, event);
    }
  };
  for (const settings of link.waiting.splice(0)) contained(() => host.dispatch(settings));

  return (event) => {
    const { name, type, source, data } = event;
    for (const listener of link.listeners) {
      if (!host.matches(listener.settings, event)) continue;
      contained(() => listener.trigger({ name, type, source, data, hubEvent: event }), event);
    }
  };
}
