// The files of a new extension: one action with a view, and for the web an event to trigger it.

export type Platform = 'web' | 'edge';

const VIEW = `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8" />
    <title>Log a message</title>
    <style>
      body { font: 14px system-ui, sans-serif; margin: 16px; }
      input, button { font: inherit; padding: 6px 10px; }
    </style>
  </head>
  <body>
    <label>Message <input id="message" size="32" /></label>
    <button id="pick" type="button">Add a data element</button>

    <script src="https://assets.adobedtm.com/activation/reactor/extensionbridge/extensionbridge.min.js"></script>
    <script>
      const message = document.getElementById('message');

      document.getElementById('pick').addEventListener('click', async () => {
        const token = await window.extensionBridge.openDataElementSelector();
        message.value += token;
      });

      window.extensionBridge.register({
        init: ({ settings }) => {
          message.value = settings ? settings.message : 'Hello';
        },
        validate: () => message.value !== '',
        getSettings: () => ({ message: message.value }),
      });
    </script>
  </body>
</html>
`;

const ACTIONS: Record<Platform, string> = {
  web: `'use strict';

module.exports = function (settings) {
  turbine.logger.log(settings.message);
};
`,
  edge: `'use strict';

module.exports = ({ utils }) => {
  utils.logger.log(utils.getSettings().message);
};
`,
};

const EVENT = `'use strict';

module.exports = function (settings, trigger) {
  trigger();
};
`;

const SCHEMA = { $schema: 'http://json-schema.org/draft-04/schema#', type: 'object' };

export function starterManifest(name: string, platform: Platform, author: string): object {
  const started = {
    name: 'started',
    displayName: 'Library started',
    libPath: 'src/lib/started.js',
    schema: SCHEMA,
  };
  const log = {
    name: 'log',
    displayName: 'Log a message',
    libPath: 'src/lib/log.js',
    viewPath: 'log.html',
    schema: {
      ...SCHEMA,
      properties: { message: { type: 'string', minLength: 1 } },
      required: ['message'],
      additionalProperties: false,
    },
  };
  return {
    name,
    platform,
    version: '0.1.0',
    displayName: name,
    description: 'Logs a message.',
    author: { name: author },
    viewBasePath: 'src/view/',
    ...(platform === 'web' && { events: [started] }),
    actions: [log],
  };
}

/** All but the manifest, by path. */
export function starterFiles(platform: Platform): Record<string, string> {
  return {
    'src/view/log.html': VIEW,
    'src/lib/log.js': ACTIONS[platform],
    ...(platform === 'web' && { 'src/lib/started.js': EVENT }),
  };
}
