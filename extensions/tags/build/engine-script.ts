import { boot } from '../web/boot.js';
import { parts } from '../web/parts.js';

/** The web engine as one self-contained script, which starts `window._satellite.container`. */
export function engineScript(): Promise<string> {
  const members = Object.entries(parts).map(([name, part]) => `${name}: ${part.toString()}`);
  const script = `(function () {\n'use strict';\n(${boot.toString()})(window, {\n${members.join(',\n')}\n});\n})();\n`;
  // No string in the engine spans lines, so indentation and whole-line comments can go.
  return Promise.resolve(script.replace(/^\s*(\/\/.*\n)?/gm, ''));
}
