import { readFileSync } from 'node:fs';
import { Event, EventSource, EventType, memoryStorage } from 'eventhub-runtime';
import { Configuration } from 'eventhub-runtime/configuration';
import { Lifecycle, LIFECYCLE_NAME } from 'eventhub-runtime/lifecycle';
import { TestHub, VirtualClock } from 'eventhub-runtime/testing';
import { expect, it, onTestFinished } from 'vitest';

const MONDAY = new Date(2024, 0, 15, 9).getTime();
const DAY = 86_400_000;

async function run({ storage = memoryStorage(), now = MONDAY, appVersion = '1.0', settings = {} } = {}) {
  const hub = new TestHub({ storage, clock: new VirtualClock(now) });
  onTestFinished(() => hub.shutdown());
  await hub.registerExtensions([
    Configuration.with({ initial: { 'global.privacy': 'optedin', ...settings } }),
    Lifecycle.with({ appName: 'Shop', appVersion, device: { osversion: 'Android 14' } }),
  ]);
  const act = (action, wait = 0, additionalcontextdata = null) => {
    const data = { action, additionalcontextdata };
    hub.dispatch(new Event(action, EventType.GENERIC_LIFECYCLE, EventSource.REQUEST_CONTENT, data));
    return hub.advance(wait);
  };
  const sessions = () =>
    hub.eventsOf({ type: EventType.LIFECYCLE, source: EventSource.RESPONSE_CONTENT }).map(({ data }) => data);
  return { hub, storage, act, sessions, context: () => sessions().at(-1).lifecyclecontextdata };
}

it('reports the first start as an install, in an event and in its state', async () => {
  const { hub, act, sessions } = await run();
  await act('start', 0, { campaign: 'winter' });
  const state = {
    starttimestampmillis: MONDAY,
    maxsessionlength: 604_800,
    lifecyclecontextdata: {
      installevent: 'InstallEvent',
      installdate: '1/15/2024',
      launchevent: 'LaunchEvent',
      launches: '1',
      dailyenguserevent: 'DailyEngUserEvent',
      monthlyenguserevent: 'MonthlyEngUserEvent',
      dayofweek: '2',
      hourofday: '9',
      appid: 'Shop 1.0',
      osversion: 'Android 14',
      runmode: 'Application',
      campaign: 'winter',
    },
  };
  const previous = { previoussessionstarttimestampmillis: 0, previoussessionpausetimestampmillis: 0 };
  expect(sessions()).toEqual([{ ...state, ...previous, sessionevent: 'start' }]);
  expect(hub.getSharedState(LIFECYCLE_NAME).value).toEqual(state);
});

it.each([
  [{}, 300_000],
  [{ 'lifecycle.sessionTimeout': 10 }, 10_000],
])(
  'with %j, opens a session only after a pause of %i ms, which it does not count',
  async (settings, timeout) => {
    const { act, sessions, context } = await run({ settings });
    await act('start', 10_000);
    await act('start', 10_000);
    await act('pause', timeout - 1);
    await act('start', 5000);
    expect(sessions()).toHaveLength(1);
    await act('pause', timeout);
    await act('start');
    expect(context()).toMatchObject({ launches: '2', prevsessionlength: '25', dayssincelastuse: '0' });
    expect(Object.keys(context()).filter((key) => key.endsWith('event'))).toEqual(['launchevent']);
  },
);

it('notices a crash and an upgrade in the next run, once', async () => {
  const { act, storage } = await run();
  await act('start');
  const second = await run({ storage, now: MONDAY + DAY, appVersion: '2.0' });
  await second.act('pause');
  await second.act('start');
  expect(second.context()).toMatchObject({
    crashevent: 'CrashEvent',
    upgradeevent: 'UpgradeEvent',
    previousappid: 'Shop 1.0',
    previousosversion: 'Android 14',
  });
  await second.act('pause');
  const third = await run({ storage, now: MONDAY + 3 * DAY, appVersion: '2.0' });
  await third.act('start');
  expect(third.context()).toMatchObject({
    dayssincefirstuse: '3',
    dayssincelastupgrade: '2',
    launchessinceupgrade: '1',
    ignoredsessionlength: '0',
  });
  expect(Object.keys(third.context()).join()).not.toMatch(/crashevent|upgradeevent|installevent/);
});

it('sends XDM events for each visit, but not for a pause under 500 ms', async () => {
  const { hub, act } = await run();
  await act('start', 2000);
  await act('pause', 499);
  await act('start', 2000);
  await act('pause', 500);
  await act('start');
  expect(hub.eventsOf(EventType.LIFECYCLE).flatMap(({ data }) => data.xdm?.application ?? [])).toEqual([
    { name: 'Shop', version: '1.0', isLaunch: true, isInstall: true },
    { isClose: true, closeType: 'close', sessionLength: 4 },
    { name: 'Shop', version: '1.0', isLaunch: true },
  ]);
});

it('carries on from what version 1 stored', async () => {
  const storage = memoryStorage();
  const stored = readFileSync(new URL('fixtures/stored-version-1.json', import.meta.url), 'utf8');
  await storage.set(`${LIFECYCLE_NAME}/session`, stored);
  const { act, context } = await run({ storage, appVersion: '2.0' });
  await act('start');
  expect(context()).toMatchObject({ launches: '8', prevsessionlength: '90', launchessinceupgrade: '2' });
});
