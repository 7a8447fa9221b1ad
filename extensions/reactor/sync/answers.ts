// Requests are answered beside the queue, so a slow one holds up neither the next nor a poll.

import type { Event, ExtensionApi } from '../../../core/index.js';
import { isRecord, replyTo, requireArgument, toReplyError } from '../../../core/toolkit/index.js';
import { ReactorError } from '../errors.js';
import type { UpstreamChain, UpstreamChainEntry } from '../review/index.js';
import {
  Ask,
  type ChainLink,
  type ChainSummary,
  type PropertySearch,
  type Questions,
  type SyncError,
} from './contract.js';
import { impactOf } from './impact.js';
import type { Keeper } from './keeper.js';
import type { Target } from './target.js';

type Answers = {
  [Name in keyof Questions]: (
    data: Record<string, unknown>,
    signal: AbortSignal,
  ) => Promise<Questions[Name][1]>;
};

export function answerRequests(api: ExtensionApi, { client, propertyId }: Target, keeper: Keeper): void {
  const answers: Answers = {
    snapshot: () => keeper.snapshot(),
    refresh: async ({ force }) => ({ changes: await keeper.refresh(force === true) }),
    impact: async ({ dataElement }) => impactOf(await keeper.snapshot(), dataElement),
    async search(search, signal) {
      const { results, meta } = await client.search.perform({
        ...(search as PropertySearch),
        propertyId,
        signal,
      });
      return { results: results.map((hit) => hit.toJSON()), meta };
    },
    async upstreamChain({ id, libraryId: given }, signal) {
      const libraryId = given ?? (await keeper.snapshot()).libraryId;
      requireArgument(
        typeof id === 'string' && typeof libraryId === 'string',
        'An upstream chain request needs its ids as strings.',
      );
      return summaryOf(
        await client.libraries.upstreamChainForResource(id, { libraryId, propertyId, signal }),
      );
    },
  };

  const respond = async (request: Event): Promise<unknown> => {
    const { question, data } = request.data ?? {};
    // One signal for each request: Node warns of a leak when many listen to the same.
    const controller = new AbortController();
    const release = api.onClose(() => controller.abort());
    try {
      const answer = Object.entries(answers).find(([name]) => name === question)?.[1];
      requireArgument(
        answer !== undefined && isRecord(data),
        'Send Reactor requests through ReactorSyncApi.',
      );
      return await answer(data, controller.signal);
    } finally {
      release();
    }
  };

  replyTo(api, Ask, respond, describe);
}

function describe(error: unknown): SyncError {
  return { ...toReplyError(error), status: error instanceof ReactorError ? error.status : undefined };
}

function summaryOf(chain: UpstreamChain): ChainSummary {
  const { resourceId, targetLibraryId, targetRevisionId, entries, nearestMatch, found } = chain;
  return {
    resourceId,
    targetLibraryId,
    targetRevisionId,
    entries: entries.map(linkOf),
    nearestMatch: nearestMatch && linkOf(nearestMatch),
    found,
  };
}

function linkOf({ library, stage, revisionId, entitySnapshot }: UpstreamChainEntry): ChainLink {
  return { libraryId: library.id, libraryName: library.name, stage, revisionId, entitySnapshot };
}
