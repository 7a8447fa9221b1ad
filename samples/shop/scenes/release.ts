import { EventSource, EventType } from 'eventhub-runtime';
import type { Scene } from '../scene.js';

export const release: Scene = {
  title: 'The download ends. The held events are delivered, in order.',
  play: ({ hub, server }) =>
    new Promise((resolve) => {
      const stop = hub.registerEventListener(EventType.CONFIGURATION, EventSource.RESPONSE_CONTENT, () => {
        stop();
        resolve();
      });
      server.answer();
    }),
};
