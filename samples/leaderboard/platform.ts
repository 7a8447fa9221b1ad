// The platform: a hub in which the leaderboard is an extension like any other.

import { EventEmitter, once } from 'node:events';
import { Event, EventHub } from '../../core/index.js';
import { RemoteExtension, RemoteExtensionApi } from '../../extensions/remote/index.js';
import type { Standings } from './leaderboard.js';

const PROJECT = { id: 'quiz', name: 'Quiz night', config: { size: 2 } };
const SHOW = '7f3c9a52-1d4e-4b6a-9c08-5e2f7a1b3d64';
const ANSWERS = [
  { player: 'red', points: 3 },
  { player: 'blue', points: 5 },
  { player: 'green', points: 1 },
  { player: 'red', points: 4 },
];

export async function runPlatform(baseUrl: string, token: string): Promise<void> {
  const hub = new EventHub();
  const cdn = new EventEmitter();
  const publishFeed = (path: string, json: string): void => {
    const { answers, players } = JSON.parse(json) as Standings;
    console.log(
      `Published ${path}: ${players.map(({ player, points }) => `${player} ${points}`).join(', ') || 'empty'}`,
    );
    if (answers === ANSWERS.length) cdn.emit('complete');
  };

  try {
    await hub.registerExtensions([
      RemoteExtension.with({ name: 'leaderboard', baseUrl, token, feedInterval: 100, publishFeed }),
    ]);
    const leaderboard = new RemoteExtensionApi(hub, 'leaderboard');
    const { id, subscription } = await leaderboard.getService();
    console.log(`Connected to ${id}, which wants ${subscription?.types.join(', ')}`);

    const { tabs, assets } = await leaderboard.setProject(PROJECT);
    for (const { name, icon, url } of tabs) console.log(`Tab ${name} (icon ${icon}): ${url}`);
    for (const { name, data } of assets) console.log(`Asset ${name}: ${JSON.stringify(data)}`);

    await leaderboard.startFeeds(PROJECT.id, SHOW);
    // Plain hub events: whoever dispatches them need not know that a service listens.
    for (const answer of ANSWERS) {
      hub.dispatch(new Event('Answer scored', 'answer_scored', 'quiz', { eventId: SHOW, ...answer }));
    }
    await once(cdn, 'complete', { signal: AbortSignal.timeout(20_000) });

    for (const { name, value } of await leaderboard.getAnalytics(PROJECT.id, SHOW)) {
      console.log(`Metric ${name}: ${JSON.stringify(value)}`);
    }
  } finally {
    await hub.shutdown();
  }
}
