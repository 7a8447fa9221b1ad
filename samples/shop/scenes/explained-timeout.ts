import { HubError } from 'eventhub-runtime';
import type { Scene } from '../scene.js';

export const explainedTimeout: Scene = {
  title: 'A request times out, and the error says why.',
  async play({ identity, say }) {
    try {
      await identity.getId();
    } catch (error) {
      if (!(error instanceof HubError) || error.code !== 'TIMEOUT') throw error;
      say(`caught ${error.code} (reason: ${String(error.reason)}) and carries on`);
    }
  },
};
