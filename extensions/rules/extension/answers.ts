// The extension's end of RulesApi.

import type { Event, EventData, ExtensionApi } from '../../../core/index.js';
import { isRecord, type Reply, requireArgument, toReplyError } from '../../../core/toolkit/index.js';
import { compileRules } from '../engine/compile-rules.js';
import { Ask, Watch } from './contract.js';
import type { Runner } from './runner.js';
import type { Sources } from './sources.js';
import type { StoredHistory } from './stored-history.js';

interface Parts {
  readonly runner: Runner;
  readonly sources: Sources;
  readonly history: StoredHistory;
}

const isTime = (value: unknown): value is number | undefined =>
  value === undefined || (typeof value === 'number' && !Number.isNaN(value));

function answer({ runner, sources, history }: Parts, request: Event): unknown {
  const { question, data: given } = request.data ?? {};
  const { type, source, data, rules, from, to, timestamp }: EventData = isRecord(given) ? given : {};
  if (question === 'replace') {
    sources.give(compileRules(rules), 'api');
    return null;
  }
  if (question === 'explain') {
    requireArgument(typeof type === 'string' && typeof source === 'string', 'explain needs an event.');
    return runner.explain({ type, source, data: isRecord(data) ? data : null }, request);
  }
  requireArgument(question === 'query' || question === 'record', 'Rules knows no such request.');
  requireArgument(isRecord(data), 'Event history needs an object of keys and values.');
  requireArgument(isTime(from) && isTime(to) && isTime(timestamp), 'Times are epoch milliseconds.');
  return question === 'query'
    ? history.current.query(data, from, to)
    : history.record(data, timestamp ?? request.timestamp);
}

export function answerRequests(api: ExtensionApi, parts: Parts): void {
  api.registerEventListener(Ask, (request) => {
    const reply = (data: Reply): void => api.dispatch(Ask.respond(request, data));
    try {
      reply({ result: answer(parts, request) });
    } catch (error) {
      reply({ error: toReplyError(error) });
    }
  });
  api.registerEventListener(Watch.type, Watch.source, ({ id, data }) => {
    if (typeof data?.stop === 'string') parts.runner.watchers.delete(data.stop);
    else parts.runner.watchers.add(id);
  });
}
