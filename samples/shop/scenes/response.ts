import type { Scene } from '../scene.js';

export const response: Scene = {
  title: 'The same request now gets its response.',
  async play({ identity, say }) {
    say(`has the visitor's id: ${String(await identity.getId(5000))}`);
  },
};
