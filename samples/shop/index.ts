import { EventHub, type ExtensionClass } from 'eventhub-runtime';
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

/** For a shop that somebody watches. */
export interface Watching {
  /** Registered before anything else. */
  readonly observer: ExtensionClass;
  /** Keeps the shop open after the last scene, until it resolves. */
  readonly linger: () => Promise<unknown>;
}

/** Plays every scene against the Reactor emulator, prints what the hub did, and leaves nothing running. */
export async function runShop(output: Output, watching?: Watching): Promise<void> {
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
    if (watching) await hub.registerExtension(watching.observer);
    timeline.heading('A small shop on EventHub');
    timeline.note(`Its configuration comes from a Tags property, in an emulator at ${server.url}.`);
    timeline.note('#n is the number of an event. The gaps are state change events, left out here.');
    for (const [index, scene] of SCENES.entries()) {
      output.print('');
      timeline.heading(`${index + 1}. ${scene.title}`);
      await scene.play(shop);
      await hub.idle();
    }
    await watching?.linger();
  } finally {
    await hub.shutdown();
    await server.close();
  }
}
