import { boot } from './boot.js';
import type { Page } from './page.js';
import { parts } from './parts.js';

/**
 * Runs the container at `window._satellite.container`, and adds the Tags API to `_satellite`.
 * Does nothing if there is no container, or if a library has already started in this window.
 */
export function startWebEngine(window: object): void {
  boot(window as Page, parts);
}
