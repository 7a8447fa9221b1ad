import { Event, EventSource, EventType, Extension, SharedStateStatus, VERSION } from '../../core/index.js';
import { CONFIGURATION_NAME } from '../configuration/index.js';
import { Foreground } from './foreground.js';
import { appContext, contextOf, launch } from './launch.js';
import { checkOptions, type LifecycleOptions } from './options.js';
import { isSession, MAX_SESSION_SECONDS, resume, type Session, SESSION_KEY } from './session.js';

/** The extension's name, and so the owner of the session's shared state. */
export const LIFECYCLE_NAME = 'com.adobe.module.lifecycle';

const DEFAULT_TIMEOUT_SECONDS = 300;

/** Turns the app's starts and pauses into sessions, whose first event is what launch rules match. */
export class Lifecycle extends Extension<LifecycleOptions> {
  /** The class to register, under the name that Adobe's SDKs give it. */
  static readonly EXTENSION: typeof Lifecycle = Lifecycle;

  /** {@link LIFECYCLE_NAME}. */
  readonly name: string = LIFECYCLE_NAME;
  /** For people. */
  override readonly friendlyName: string = 'Lifecycle';
  /** The package's version. */
  override readonly version: string = VERSION;

  readonly #foreground = new Foreground(this.api, this.options);
  #session: Session | undefined;
  #started = false;

  /** Reads the last session, and publishes what is known before a start. */
  override async onRegistered(): Promise<void> {
    checkOptions(this.options);
    this.#session = await this.api.storage.get(SESSION_KEY, isSession);
    this.api.createSharedState(this.#stateOf(undefined), null);
    this.api.registerEventListener(
      EventType.GENERIC_LIFECYCLE,
      EventSource.REQUEST_CONTENT,
      async (event) => {
        if (event.data?.action === 'start') await this.#start(event);
        else if (event.data?.action === 'pause') await this.#pause(event);
      },
    );
  }

  /** Leaves no timer. */
  override onUnregistered(): void {
    this.#foreground.dispose();
  }

  /** Starts and pauses wait for the configuration. */
  override readyForEvent(event: Event): boolean {
    if (event.type.toLowerCase() !== EventType.GENERIC_LIFECYCLE.toLowerCase()) return true;
    return this.api.getSharedState(CONFIGURATION_NAME, event)?.status === SharedStateStatus.SET;
  }

  async #start(event: Event): Promise<void> {
    if (this.#started) return;
    this.#started = true;
    const previous = this.#session;
    const additional = contextOf(event.data?.additionalcontextdata);
    const resumed = resume(previous, event.timestamp, this.#timeoutAt(event));
    const session = resumed ?? launch(previous, event.timestamp, this.options, additional);
    const state = this.#stateOf(session);
    this.api.createSharedState(state, event);
    if (!resumed) {
      const data = {
        ...state,
        sessionevent: 'start',
        previoussessionstarttimestampmillis: previous?.startedAt ?? 0,
        previoussessionpausetimestampmillis: previous?.pausedAt ?? 0,
      };
      this.api.dispatch(
        new Event('LifecycleStart', EventType.LIFECYCLE, EventSource.RESPONSE_CONTENT, data, {
          parent: event,
        }),
      );
    }
    this.#foreground.enter(event, resumed ? {} : session.context, additional);
    await this.#keep(session, event);
  }

  async #pause(event: Event): Promise<void> {
    if (!this.#started || !this.#session) return;
    this.#started = false;
    this.#foreground.leave(event);
    await this.#keep({ ...this.#session, pausedAt: event.timestamp }, event);
  }

  async #keep(session: Session, event: Event): Promise<void> {
    this.#session = session;
    await this.api.storage
      .set(SESSION_KEY, session)
      .catch((error: unknown) => this.api.reportError(error, event));
  }

  #timeoutAt(event: Event): number {
    const setting = this.api.getSharedState(CONFIGURATION_NAME, event)?.value?.['lifecycle.sessionTimeout'];
    const seconds = typeof setting === 'string' ? Number.parseFloat(setting) : setting;
    return (typeof seconds === 'number' && seconds >= 0 ? seconds : DEFAULT_TIMEOUT_SECONDS) * 1000;
  }

  #stateOf(session: Session | undefined): object {
    return {
      lifecyclecontextdata: session?.context ?? appContext(this.options),
      starttimestampmillis: session?.startedAt ?? 0,
      maxsessionlength: MAX_SESSION_SECONDS,
    };
  }
}
