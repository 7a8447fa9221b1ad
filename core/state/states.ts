// The rules of shared state: which version a write takes, what a read sees, and who is told.

import type { Dispatcher } from '../delivery/dispatcher.js';
import { requireArgument } from '../errors.js';
import { EventSource, EventType, HUB_NAME } from '../events/constants.js';
import { copyData, type EventData } from '../events/data.js';
import { Event, requireEvent } from '../events/event.js';
import type { Member } from '../extension/member.js';
import type { Environment } from '../hub/environment.js';
import type { SharedStateResolution, SharedStateResolver, SharedStateResult } from './shared-state.js';
import type { StateEntry } from './state-store.js';
import type { Position } from './timeline.js';

const BEGINNING: Position = { number: 0, block: undefined };
const END: Position = { number: Infinity, block: undefined };

export class States {
  readonly #env: Environment;
  readonly #dispatcher: Dispatcher;
  readonly #find: (name: string) => Member | undefined;

  constructor(env: Environment, dispatcher: Dispatcher, find: (name: string) => Member | undefined) {
    this.#env = env;
    this.#dispatcher = dispatcher;
    this.#find = find;
  }

  read(
    name: string,
    xdm: boolean,
    event: Event | null,
    barrier: boolean,
    resolution: SharedStateResolution,
  ): SharedStateResult | null {
    requireArgument(
      typeof name === 'string' && ['ANY', 'LAST_SET'].includes(resolution),
      "Read a state with (owner's name, event or null, barrier, 'ANY' or 'LAST_SET').",
    );
    const position = event ? this.#positionOf(event, END) : END;
    const owner = this.#find(name);
    const store = owner?.store(xdm);
    const entry = store?.read(position, resolution);
    const held =
      barrier && !!event && entry?.status === 'SET' && (owner as Member).mailbox.processed < position.number;
    const status = held ? 'PENDING' : (entry?.status ?? 'NONE');

    const gate = this.#dispatcher.asking;
    if (gate && status !== 'SET') {
      // LAST_SET hides a pending version, which is still the thing to wait for.
      const pending = held ? undefined : (entry ?? store?.read(position, 'ANY'));
      const cause = held ? 'barrier' : pending ? 'pending' : owner ? 'unset' : 'missing';
      gate.noteWait({ owner: owner?.name ?? name, xdm, cause, since: pending?.version ?? null });
      if (held) owner?.mailbox.watchers.add(gate.mailbox);
    }
    return owner ? { status, value: entry?.value ?? null } : null;
  }

  /** @param value - Already copied. */
  set(owner: Member, xdm: boolean, value: EventData | null, event: Event | null): boolean {
    const position = this.#claim(owner, xdm, event, 'SET', value);
    if (position) this.#publish(owner, xdm, owner.store(xdm).reserve(position), position, value);
    return !!position;
  }

  reserve(owner: Member, xdm: boolean, event: Event | null): SharedStateResolver | null {
    const position = this.#claim(owner, xdm, event, 'PENDING', null);
    if (!position) return null;
    const entry = owner.store(xdm).reserve(position);
    this.#trace('state', owner, xdm, entry);
    // No change event follows, yet a gate may now answer differently.
    this.#dispatcher.wakeGates();
    return {
      resolve: (state) => {
        if (entry.status === 'SET' || !owner.registered) return;
        this.#publish(owner, xdm, entry, position, copyData(state, 'state'));
      },
    };
  }

  #positionOf(event: Event, otherwise: Position): Position {
    requireEvent(event);
    const { stamp } = event;
    return this.#dispatcher.timeline.covers(stamp) ? stamp : otherwise;
  }

  /** The position that a write takes, or `null` if it is refused. */
  #claim(
    owner: Member,
    xdm: boolean,
    event: Event | null,
    status: StateEntry['status'],
    value: EventData | null,
  ): Position | null {
    const { newest } = owner.store(xdm);
    if (!owner.registered) {
      // Work that outlives its extension is routine at shutdown, and no cause for a warning.
      if (!this.#dispatcher.closed)
        owner.log.warn(
          'A state write was refused: it came before onRegistered, or after the extension was unregistered.',
        );
      return null;
    }
    const { timeline } = this.#dispatcher;
    if (!event) return newest ? { number: timeline.next(), block: timeline.leaf } : BEGINNING;
    const position = this.#positionOf(event, BEGINNING);
    if (!newest || newest.version < position.number) return position;
    owner.log.warn(
      `A state write at ${position.number ? `event #${position.number}` : 'an undispatched event'} was ` +
        `refused: the state already has version #${newest.version}. Write once at an event, in order, or pass null.`,
    );
    this.#trace('refused', owner, xdm, { version: position.number, status, value });
    return null;
  }

  #publish(
    owner: Member,
    xdm: boolean,
    entry: StateEntry,
    position: Position,
    value: EventData | null,
  ): void {
    owner.store(xdm).resolve(entry, position, value);
    this.#trace('state', owner, xdm, entry);
    const name = xdm ? 'Shared state change (XDM)' : 'Shared state change';
    const change = new Event(name, EventType.HUB, EventSource.SHARED_STATE, { stateowner: owner.name });
    this.#dispatcher.dispatch(change, HUB_NAME);
  }

  #trace(kind: 'state' | 'refused', owner: Member, xdm: boolean, entry: StateEntry): void {
    const { signals } = this.#env;
    if (signals.tracing) signals.emit('trace', { kind, extension: owner.name, xdm, ...entry });
  }
}
