import { Event, EventSource, EventType } from 'eventhub-runtime';
import { TestHub } from 'eventhub-runtime/testing';
import { strToU8, zipSync } from 'fflate';
import { onTestFinished } from 'vitest';

export const matcher = (key, name, ...values) => ({
  type: 'matcher',
  definition: { key, matcher: name, values },
});
export const onTap = matcher('~type', 'eq', 'tap');
export const rule = (condition, ...consequences) => ({
  condition,
  consequences: consequences.map(([type, detail], at) => ({ id: `RC${at}`, type, detail })),
});
export const file = (...rules) => ({ version: 1, rules });
/** One rule that answers each tap with `text`. */
export const saying = (text) => file(rule(onTap, ['say', { text }]));
export const zipOf = (rules) => zipSync({ 'rules.json': strToU8(JSON.stringify(rules)) });
export const tap = (data = {}, options = {}) => new Event('Tap', 'tap', 'app', data, options);

export async function start(extensions, options = {}) {
  const hub = new TestHub(options);
  onTestFinished(() => hub.shutdown());
  await hub.registerExtensions(extensions);
  await hub.settle();
  return hub;
}

export async function send(hub, ...events) {
  for (const event of events) hub.dispatch(event);
  await hub.settle();
}

export const said = (hub) =>
  hub
    .eventsOf({ type: EventType.RULES_ENGINE, source: EventSource.RESPONSE_CONTENT })
    .map(({ data }) => data.triggeredconsequence.detail.text);
export const codes = (hub) => hub.errors.map(({ error }) => error.code);
