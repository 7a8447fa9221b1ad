import { isRecord, requireArgument } from '../../core/toolkit/index.js';

/** Options of `Lifecycle.with`: what only the app knows about itself. */
export interface LifecycleOptions {
  /** The app's name, which begins `appid`. */
  readonly appName?: string;
  /** The app's version. A change is an upgrade; without it, none is noticed. */
  readonly appVersion?: string;
  /** The app's build number. A change is an upgrade too. */
  readonly appBuild?: string;
  /** Added to each session's context: `osversion`, `devicename`, `resolution`, `carriername`, `locale`. */
  readonly device?: Readonly<Record<string, string>>;
}

export function checkOptions({ device = {}, appName, appVersion, appBuild }: LifecycleOptions): void {
  for (const [key, value] of Object.entries({ appName, appVersion, appBuild })) {
    requireArgument(value === undefined || typeof value === 'string', `Lifecycle's "${key}" must be text.`);
  }
  requireArgument(isRecord(device), `Lifecycle's "device" must be an object, such as { locale: 'en-US' }.`);
}

export const versionOf = ({ appVersion, appBuild }: LifecycleOptions): string =>
  [appVersion, appBuild && `(${appBuild})`].filter(Boolean).join(' ');

export const appIdOf = (options: LifecycleOptions): string =>
  [options.appName, versionOf(options)].filter(Boolean).join(' ');
