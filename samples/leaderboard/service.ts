// The service's process. It tells its parent where it listens, and ends when the parent lets go.

import { listen, nodeListener } from '../../core/node/index.js';
import { createLeaderboard } from './leaderboard.js';

const leaderboard = createLeaderboard(process.env.LEADERBOARD_TOKEN ?? '');
const server = await listen(nodeListener(leaderboard.fetch));
process.once('disconnect', () => void server.close());
process.send?.(server.url);
