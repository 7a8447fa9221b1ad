import { type EventHub, type ExtensionClass, HubError } from '../../core/index.js';
import { type DefaultHub, isList } from './default-hub.js';
import * as requests from './requests.js';

/** The part of React Native's `AppState` that lifecycle tracking needs. */
export interface AppStateSource {
  /** `active`, `background` or another state. */
  readonly currentState?: string | null;
  /** Reports each change. */
  addEventListener(
    type: 'change',
    listener: (state: string) => void,
  ): {
    /** Ends the reports. */
    remove(): void;
  };
}

/** Options of {@link MobileCore.initialize}. */
export interface InitOptions {
  /** Downloads the configuration with this id. */
  readonly appId?: string;
  /** Without `appId`, reads the configuration from this file. */
  readonly filePath?: string;
  /** The extensions to register. Adobe's SDKs find theirs in the app's binary; here they are named. */
  readonly extensions?: readonly ExtensionClass[];
  /** Whether to send lifecycle events without being asked. On by default. */
  readonly lifecycleAutomaticTrackingEnabled?: boolean;
  /** Goes with each automatic lifecycle start. */
  readonly lifecycleAdditionalContextData?: Readonly<Record<string, string>>;
  /** React Native's `AppState`. Without it, automatic tracking sends one start and no pause. */
  readonly appState?: AppStateSource;
  /** Has no effect: `storage` decides where data is kept. */
  readonly appGroupIOS?: string;
}

function trackLifecycle(hub: EventHub, { appState, lifecycleAdditionalContextData }: InitOptions): void {
  let active = false;
  const follow = (state: string): void => {
    if (state !== (active ? 'background' : 'active')) return;
    active = !active;
    hub.dispatch(
      active ? requests.lifecycleStart(lifecycleAdditionalContextData) : requests.lifecyclePause(),
    );
  };
  if (appState?.currentState !== 'background') follow('active');
  const subscription = appState?.addEventListener('change', follow);
  if (subscription) hub.onClose(() => subscription.remove());
}

/** Throws at once for bad options, so that such a call does not count as the first. */
export function initialize(target: DefaultHub, options: InitOptions): Promise<void> {
  const { appId, filePath, extensions = [], lifecycleAutomaticTrackingEnabled = true } = options;
  if (!isList(extensions)) {
    throw new HubError('INVALID_ARGUMENT', 'The "extensions" of MobileCore.initialize must be an array.');
  }
  if (appId) target.configuration.configureWithAppID(appId);
  else if (filePath) target.configuration.configureWithFileInPath(filePath);
  if (lifecycleAutomaticTrackingEnabled) trackLifecycle(target.hub, options);
  return target.start(extensions).then(() => undefined);
}
