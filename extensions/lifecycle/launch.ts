// A new session and its context, in Android's keys. Days and hours are those of the device's time zone.

import { isRecord } from '../../core/toolkit/index.js';
import { appIdOf, type LifecycleOptions, versionOf } from './options.js';
import { type Context, MAX_SESSION_SECONDS, type Session } from './session.js';

type Facts = Record<string, unknown>;

const DAY_MS = 86_400_000;

function dayOf(time: number): number {
  const date = new Date(time);
  return Date.UTC(date.getFullYear(), date.getMonth(), date.getDate()) / DAY_MS;
}

const monthOf = (time: number): number => new Date(time).getFullYear() * 12 + new Date(time).getMonth();
const daysBetween = (from: number, to: number): number => Math.max(dayOf(to) - dayOf(from), 0);

/** Context values are text. Numbers and booleans become it, and anything else is left out. */
export function contextOf(facts: unknown): Context {
  return Object.fromEntries(
    Object.entries(isRecord(facts) ? facts : {})
      .filter(([, value]) => ['string', 'number', 'boolean'].includes(typeof value))
      .map(([key, value]) => [key, String(value)]),
  );
}

export function appContext(options: LifecycleOptions): Context {
  return contextOf({ appid: appIdOf(options) || null, runmode: 'Application', ...options.device });
}

function installFacts(date: Date): Facts {
  return {
    installevent: 'InstallEvent',
    installdate: `${date.getMonth() + 1}/${date.getDate()}/${date.getFullYear()}`,
  };
}

function returnFacts(previous: Session, now: number): Facts {
  const days = {
    dayssincefirstuse: daysBetween(previous.installedAt, now),
    dayssincelastuse: daysBetween(previous.launchedAt, now),
  };
  if (previous.pausedAt === null) {
    const { osversion, appid } = previous.context;
    return { ...days, crashevent: 'CrashEvent', previousosversion: osversion, previousappid: appid };
  }
  const seconds = Math.trunc((previous.pausedAt - previous.startedAt) / 1000);
  const believable = seconds > 0 && seconds < MAX_SESSION_SECONDS;
  return { ...days, [believable ? 'prevsessionlength' : 'ignoredsessionlength']: seconds };
}

export function launch(
  previous: Session | undefined,
  now: number,
  options: LifecycleOptions,
  additional: Context,
): Session {
  const date = new Date(now);
  const appVersion = versionOf(options) || (previous?.appVersion ?? '');
  const isUpgrade = Boolean(previous?.appVersion) && previous?.appVersion !== appVersion;
  const earlier = previous?.upgrade ? { ...previous.upgrade, launches: previous.upgrade.launches + 1 } : null;
  const upgrade = isUpgrade ? { at: now, launches: 0 } : earlier;
  const launches = (previous?.launches ?? 0) + 1;
  const isFirstOf = (period: (time: number) => number): boolean =>
    !previous || period(previous.launchedAt) !== period(now);

  const facts: Facts = {
    launchevent: 'LaunchEvent',
    launches,
    dayofweek: date.getDay() + 1,
    hourofday: date.getHours(),
    ...(previous ? returnFacts(previous, now) : installFacts(date)),
    ...(isFirstOf(dayOf) && { dailyenguserevent: 'DailyEngUserEvent' }),
    ...(isFirstOf(monthOf) && { monthlyenguserevent: 'MonthlyEngUserEvent' }),
    ...(isUpgrade
      ? { upgradeevent: 'UpgradeEvent' }
      : upgrade && {
          dayssincelastupgrade: daysBetween(upgrade.at, now),
          launchessinceupgrade: upgrade.launches,
        }),
  };
  return {
    version: 1,
    installedAt: previous?.installedAt ?? now,
    launches,
    launchedAt: now,
    startedAt: now,
    pausedAt: null,
    appVersion,
    upgrade,
    context: { ...contextOf(facts), ...appContext(options), ...additional },
  };
}
