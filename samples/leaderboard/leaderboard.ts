// The service: it knows nothing of hubs, only of the requests that it answers.

import { createExtensionServer, type ExtensionServer } from '../../extensions/remote/index.js';

export interface Standings {
  readonly answers: number;
  readonly players: readonly { readonly player: string; readonly points: number }[];
}

interface Answer {
  readonly eventId: string;
  readonly player: string;
  readonly points: number;
}

export function createLeaderboard(token: string): ExtensionServer {
  // By webhook id, so one that is delivered twice counts once.
  const answers = new Map<string, Answer>();
  const sizes = new Map<string, number>();

  const standings = (projectId: string, eventId: string): Standings => {
    const given = [...answers.values()].filter((answer) => answer.eventId === eventId);
    const totals = new Map<string, number>();
    for (const { player, points } of given) totals.set(player, (totals.get(player) ?? 0) + points);
    const players = [...totals]
      .map(([player, points]) => ({ player, points }))
      .sort((a, b) => b.points - a.points);
    return { answers: given.length, players: players.slice(0, sizes.get(projectId)) };
  };

  return createExtensionServer({
    token,
    serviceId: 'quiz-leaderboard',
    serviceType: 'leaderboard',
    onProject: ({ project_id, config }) =>
      sizes.set(project_id, typeof config?.size === 'number' ? config.size : 10),
    tabs: ({ projectId }) => [
      {
        name: 'Leaderboard',
        level: 'p',
        url: `https://leaderboard.example/${encodeURIComponent(projectId)}`,
      },
    ],
    assets: ({ projectId }) => [{ name: 'leaderboard_size', data: sizes.get(projectId) }],
    webhooks: {
      answer_scored: ({ id, payload: { eventId, player, points } }) => {
        if (typeof eventId !== 'string' || typeof player !== 'string' || typeof points !== 'number') {
          throw new TypeError('An answer needs an eventId, a player and points.');
        }
        answers.set(id, { eventId, player, points });
      },
    },
    feeds: { top: { name: 'Top players', read: ({ projectId, eventId }) => standings(projectId, eventId) } },
    analytics: ({ projectId, eventId }) => ({
      metrics: [{ name: 'answers', value: standings(projectId, eventId).answers }],
    }),
  });
}
