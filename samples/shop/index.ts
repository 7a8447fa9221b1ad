import { EventHub } from 'eventhub-runtime';
import { Identity } from '../identity/index.js';
import type { Scene, Shop } from './scene.js';
import { explainedTimeout } from './scenes/explained-timeout.js';
import { publish } from './scenes/publish.js';
import { publishedRule } from './scenes/published-rule.js';
import { release } from './scenes/release.js';
import { response } from './scenes/response.js';
import { slowStart } from './scenes/slow-start.js';
import { stateVersions } from './scenes/state-versions.js';
import { startServer } from './server.js';
import { type Output, Timeline } from './timeline.js';

const SCENES: readonly Scene[] = [
  slowStart,
  explainedTimeout,
  release,
  response,
  stateVersions,
  publish,
  publishedRule,
];

/** Plays every scene against the Reactor emulator, prints what the hub did, and leaves nothing running. */
export async function runShop(output: Output): Promise<void> {
  const server = await startServer();
  const hub = new EventHub();
  const timeline = new Timeline(output);
  const shop: Shop = {
    hub,
    server,
    identity: new Identity(hub),
    say: (text, who) => timeline.say(text, who),
  };
  hub.on('trace', (step) => timeline.record(step));

  try {
    timeline.heading('A small shop on EventHub');
    timeline.note(`Its configuration comes from a Tags property, in an emulator at ${server.url}.`);
    timeline.note('#n is the number of an event. The gaps are state change events, left out here.');
    for (const [index, scene] of SCENES.entries()) {
      output.print('');
      timeline.heading(`${index + 1}. ${scene.title}`);
      await scene.play(shop);
      await hub.idle();
    }
  } finally {
    await hub.shutdown();
    await server.close();
  }
}
