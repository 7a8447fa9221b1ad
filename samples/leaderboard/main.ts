// Starts the service in a process of its own, and runs the platform in this one.

import { fork } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { runPlatform } from './platform.js';

const token = `whsec_${randomBytes(32).toString('base64')}`;
const service = fork(new URL('service.js', import.meta.url), {
  env: { ...process.env, LEADERBOARD_TOKEN: token },
});

try {
  const [baseUrl] = (await once(service, 'message')) as [string];
  console.log(`Platform in process ${process.pid}, service in process ${service.pid} at ${baseUrl}`);
  await runPlatform(baseUrl, token);
} finally {
  if (service.connected) service.disconnect();
}
