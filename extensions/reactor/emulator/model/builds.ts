import { publish, requireIdle, upstreamOf } from './libraries.js';
import { conflict } from './refusal.js';
import { MEMBER_TYPES, randomHex, type Row } from './row.js';
import type { Store } from './store.js';

const REPUBLISHABLE_BUILDS = 5;

export interface BuildError {
  readonly code: string;
  readonly detail: string;
}

/** A pending build: the library laid over all that is upstream, the nearest revision of each origin winning. */
export function startBuild(store: Store, library: Row): Row {
  requireIdle(library);
  const { environment, property } = library.one;
  if (!environment) {
    throw conflict('environment-required', `${library.id} needs an environment before it can be built.`);
  }
  const attributes = { status: 'pending', token: randomHex(12) };
  const build = store.add('builds', attributes, { environment, library, property }, library);
  const layers = [...upstreamOf(library), library];
  for (const type of MEMBER_TYPES) {
    const nearest = new Map(layers.flatMap((layer) => layer.list(type)).map((row) => [row.origin, row]));
    for (const row of nearest.values()) build.many(type).add(row);
  }
  environment.many('builds').add(build);
  library.one.last_build = build;
  store.update(library);
  return build;
}

/** Ends a build. One that succeeds in production publishes its library. */
export function finishBuild(store: Store, build: Row, error = missingExtension(build)): void {
  const library = build.the('library');
  const environment = build.the('environment');
  const status = error ? 'failed' : 'succeeded';
  if (error) build.meta.status_details = { errors: [{ ...error, title: 'Build Failed' }] };
  store.update(build, { status });
  store.update(environment, { status });
  if (!error && environment.attributes.stage === 'production') publish(store, library);
  else store.update(library, { build_required: error !== undefined });
}

export function republish(store: Store, build: Row): Row {
  const environment = build.the('environment');
  const recent = environment
    .list('builds')
    .filter((other) => other.attributes.status === 'succeeded')
    .slice(-REPUBLISHABLE_BUILDS);
  const { stage, archive } = environment.attributes;
  const adobeHosted = environment.the('host').attributes.type_of === 'akamai';
  if (stage !== 'production' || archive || !adobeHosted || !recent.includes(build)) {
    throw conflict(
      'not-republishable',
      `Only the last ${REPUBLISHABLE_BUILDS} production builds can be republished, if Adobe hosts them unarchived.`,
    );
  }
  build.meta.republish_status = 'pending';
  store.later(() => {
    build.meta.republish_status = 'succeeded';
    store.update(build);
  });
  return store.update(build);
}

function missingExtension(build: Row): BuildError | undefined {
  const installed = new Set(build.list('extensions').map((extension) => extension.origin));
  const enabled = [...build.many('data_elements'), ...build.many('rules')].filter(
    (row) => row.attributes.enabled,
  );
  for (const row of enabled.flatMap((member) => [member, ...member.many('rule_components')])) {
    const { extension } = row.one;
    if (extension && !installed.has(extension)) {
      return {
        code: 'extension-not-found',
        detail: `"${row.text('name')}" needs the extension "${extension.text('name')}". Add a revision of it to the library.`,
      };
    }
  }
  return undefined;
}
