// The XDM events, which follow each visit to the foreground and know nothing of the session timeout.

import { Event, EventSource, EventType, type ExtensionApi, type TimerHandle } from '../../core/index.js';
import type { LifecycleOptions } from './options.js';
import type { Context } from './session.js';

/** Moving between an app's screens can pause and start it. Within this time, that is no visit. */
const GRACE_MS = 500;

export class Foreground {
  readonly #api: ExtensionApi;
  readonly #options: LifecycleOptions;
  #since = 0;
  #closing: { timer: TimerHandle; pause: Event } | undefined;

  constructor(api: ExtensionApi, options: LifecycleOptions) {
    this.#api = api;
    this.#options = options;
  }

  /** `news` is the context of the session that `start` opened, if it opened one. */
  enter(start: Event, news: Context, data: Context): void {
    const pause = this.#closing?.pause;
    if (pause && start.timestamp - pause.timestamp < GRACE_MS) {
      this.#stopWaiting();
      return;
    }
    this.flush();
    if (news.crashevent) this.#close(start, { closeType: 'unknown' });
    this.#since = start.timestamp;
    const application = {
      name: this.#options.appName,
      version: this.#options.appVersion,
      isLaunch: true,
      isInstall: news.installevent ? true : undefined,
      isUpgrade: news.upgradeevent ? true : undefined,
    };
    this.#dispatch('Application Launch (Foreground)', EventSource.APPLICATION_LAUNCH, start, {
      xdm: xdmOf('application.launch', start, application),
      data: Object.keys(data).length > 0 ? data : undefined,
    });
  }

  leave(pause: Event): void {
    this.#closing = { pause, timer: this.#api.clock.setTimeout(() => this.flush(), GRACE_MS) };
  }

  /** Sends the close that is waiting, if one is. */
  flush(): void {
    const pause = this.#closing?.pause;
    if (!pause) return;
    this.#stopWaiting();
    const sessionLength = Math.max(Math.trunc((pause.timestamp - this.#since) / 1000), 0);
    this.#close(pause, { closeType: 'close', sessionLength });
  }

  dispose(): void {
    this.#stopWaiting();
  }

  #stopWaiting(): void {
    this.#api.clock.clearTimeout(this.#closing?.timer);
    this.#closing = undefined;
  }

  #close(cause: Event, how: object): void {
    this.#dispatch('Application Close (Background)', EventSource.APPLICATION_CLOSE, cause, {
      xdm: xdmOf('application.close', cause, { isClose: true, ...how }),
    });
  }

  #dispatch(name: string, source: string, parent: Event, data: Record<string, unknown>): void {
    this.#api.dispatch(new Event(name, EventType.LIFECYCLE, source, data, { parent }));
  }
}

function xdmOf(eventType: string, cause: Event, application: object): object {
  return { eventType, timestamp: new Date(cause.timestamp).toISOString(), application };
}
