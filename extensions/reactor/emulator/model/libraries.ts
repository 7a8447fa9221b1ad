// The library state machine. A library holds only its own changes; what lies upstream follows from state.
import { readFields } from './fields.js';
import { conflict, invalid } from './refusal.js';
import { revise, requireLiveHead } from './revisions.js';
import { MEMBER_TYPES, type Attributes, type MemberType, type Row } from './row.js';
import type { Store } from './store.js';

type State = 'development' | 'submitted' | 'approved' | 'rejected' | 'published';

const STATES: Record<State, { stage?: string; actions: Record<string, State>; above: State[] }> = {
  development: {
    stage: 'development',
    actions: { submit: 'submitted', approve: 'approved' },
    above: ['published', 'approved', 'submitted'],
  },
  submitted: {
    stage: 'staging',
    actions: { approve: 'approved', reject: 'rejected' },
    above: ['published', 'approved'],
  },
  approved: { stage: 'production', actions: { reject: 'rejected' }, above: ['published'] },
  rejected: {
    stage: 'development',
    actions: { develop: 'development' },
    above: ['published', 'approved', 'submitted'],
  },
  published: { actions: {}, above: ['published'] },
};

const stateOf = (library: Row): State => library.attributes.state as State;

/** A resource named for a library. With `revise`, a head that is to be revised on the way in. */
export interface Candidate {
  readonly row: Row;
  readonly revise?: boolean;
}

export function createLibrary(store: Store, property: Row, sent: Attributes): Row {
  const attributes = {
    ...readFields('libraries', sent, 'create'),
    state: 'development',
    published_at: null,
    build_required: true,
  };
  return store.add('libraries', attributes, { property }, property);
}

/** The libraries that a build of this one inherits from, farthest first. */
export function upstreamOf(library: Row): Row[] {
  const chain = STATES[stateOf(library)].above.flatMap((state) => library.the('property').list(state));
  return chain.includes(library) ? chain.slice(0, chain.indexOf(library)) : chain;
}

export function requireIdle(library: Row): void {
  const build = library.one.last_build;
  if (build?.attributes.status === 'pending') {
    throw conflict('build-in-progress', `Wait for the build ${build.id} of ${library.id} to end.`);
  }
}

export function requireEditable(library: Row): void {
  requireIdle(library);
  if (stateOf(library) === 'development') return;
  throw conflict(
    'read-only',
    `${library.id} is ${stateOf(library)}. Only a library in development can change.`,
  );
}

export function checkMembers(members: readonly Candidate[]): void {
  const origins = new Set<Row>();
  for (const { row, revise: shouldRevise } of members) {
    if (shouldRevise) requireLiveHead(row);
    else if (row.origin === row) {
      throw invalid(`${row.id} is a head, and a library holds revisions. Revise it, and add the id you get.`);
    }
    if (origins.has(row.origin)) {
      throw conflict(
        'multiple-revisions',
        `A library holds one revision of ${row.origin.id}. Remove the other.`,
      );
    }
    origins.add(row.origin);
  }
}

/** Replaces all of a library's resources of one type. */
export function setMembers(
  store: Store,
  library: Row,
  type: MemberType,
  members: readonly Candidate[],
): void {
  requireEditable(library);
  checkMembers(members);
  const held = library.many(type);
  for (const row of held) row.many('libraries').delete(library);
  held.clear();
  for (const member of members) {
    const revision = member.revise ? revise(store, member.row) : member.row;
    held.add(revision);
    revision.many('libraries').add(library);
  }
  store.update(library, { build_required: true });
}

export function checkEnvironment(environment: Row, library?: Row): void {
  const state = library ? stateOf(library) : 'development';
  const { stage } = STATES[state];
  if (environment.attributes.stage !== stage) {
    throw invalid(`A library in the state ${state} takes ${stage ? `a ${stage}` : 'no'} environment.`);
  }
  const holder = environment.one.library;
  if (holder && holder !== library) {
    throw conflict('environment-in-use', `${environment.id} is held by ${holder.id}. Remove it there first.`);
  }
}

export function setEnvironment(store: Store, library: Row, environment: Row | undefined): void {
  requireIdle(library);
  if (environment) checkEnvironment(environment, library);
  link(store, library, environment);
  store.update(library, environment ? { build_required: true } : {});
}

export function transition(store: Store, library: Row, action: string): Row {
  requireIdle(library);
  const { actions } = STATES[stateOf(library)];
  const next = Object.hasOwn(actions, action) ? actions[action] : undefined;
  if (!next) {
    const allowed = Object.keys(actions).join(', ') || 'none';
    throw conflict(
      'invalid-transition',
      `"${action}" is not an action for a library in the state ${stateOf(library)}. Its actions: ${allowed}.`,
    );
  }
  const built =
    library.one.last_build?.attributes.status === 'succeeded' && !library.attributes.build_required;
  if (stateOf(library) === 'development' && !built) {
    throw conflict('build-required', `${library.id} needs a successful build of what it now holds.`);
  }
  return enter(store, library, next);
}

export function publish(store: Store, library: Row): void {
  const published_at = store.now();
  const members = MEMBER_TYPES.flatMap((type) => library.list(type));
  for (const revision of members.flatMap((member) => [member, ...member.many('rule_components')])) {
    if (!revision.attributes.published) Object.assign(revision.attributes, { published: true, published_at });
  }
  enter(store, library, 'published', { published_at, build_required: false });
}

export function deleteLibrary(store: Store, library: Row): void {
  requireEditable(library);
  for (const row of MEMBER_TYPES.flatMap((type) => library.list(type))) row.many('libraries').delete(library);
  link(store, library, undefined);
  library.the('property').many('development').delete(library);
  store.remove(library);
}

// A property lists its libraries under each state in order of arrival, which is the order of inheritance.
function enter(store: Store, library: Row, state: State, attributes: Attributes = {}): Row {
  const property = library.the('property');
  property.many(stateOf(library)).delete(library);
  property.many(state).add(library);
  if (library.one.environment?.attributes.stage !== STATES[state].stage) link(store, library, undefined);
  return store.update(library, { state, build_required: true, ...attributes });
}

function link(store: Store, library: Row, environment: Row | undefined): void {
  const previous = library.one.environment;
  if (previous === environment) return;
  library.one.environment = environment;
  if (previous) {
    previous.one.library = undefined;
    store.update(previous);
  }
  if (environment) {
    environment.one.library = library;
    store.update(environment);
  }
}
