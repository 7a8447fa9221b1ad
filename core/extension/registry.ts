// Who is registered, and how an extension comes and goes. One that fails takes nobody with it.

import { isThenable } from '../contain.js';
import type { Dispatcher } from '../delivery/dispatcher.js';
import { Gate } from '../delivery/gate.js';
import { HubError, messageOf, requireArgument } from '../errors.js';
import { HUB_NAME } from '../events/constants.js';
import { copyData } from '../events/data.js';
import type { ErrorPhase } from '../hub/signals.js';
import { quote } from '../text.js';
import type { ExtensionApi } from './api.js';
import { baseOf, Extension, type ExtensionClass } from './extension.js';
import { Member } from './member.js';

/** How one registration ended. */
export interface RegistrationResult {
  /** The extension's name or, if it never had one, its class's. */
  readonly name: string;
  /** Whether it is registered. */
  readonly ok: boolean;
  /** Why not. */
  readonly error?: HubError;
}

export class Registry {
  /** Owns the hub's own state, and the app's listeners. */
  readonly app: Member;
  /** By name in lower case. */
  readonly members = new Map<string, Member>();
  readonly #dispatcher: Dispatcher;
  readonly #createApi: (member: Member) => ExtensionApi;
  readonly #onChange: () => void;
  readonly #leaving = new Set<Promise<void>>();

  constructor(dispatcher: Dispatcher, createApi: (member: Member) => ExtensionApi, onChange: () => void) {
    this.#dispatcher = dispatcher;
    this.#createApi = createApi;
    this.#onChange = onChange;
    this.app = new Member(dispatcher, HUB_NAME);
    this.#enrol(this.app);
    this.app.mailbox.open();
  }

  find(name: string): Member | undefined {
    return this.members.get(name.toLowerCase());
  }

  async register(type: ExtensionClass): Promise<RegistrationResult> {
    const { env } = this.#dispatcher;
    const member = new Member(this.#dispatcher, (type as ExtensionClass | undefined)?.name || 'An extension');
    let phase: ErrorPhase | undefined;
    try {
      this.#requireRunning(member);
      requireArgument(typeof type === 'function', 'Register a class, not an instance.');
      phase = 'constructor';
      const api = this.#createApi(member);
      const extension = Object.assign(new type(api), { api });
      requireArgument(
        extension instanceof Extension,
        'It must extend Extension. Did you mean its .EXTENSION?',
      );
      const { friendlyName = null, version = null, metadata } = extension;
      const details = copyData({ friendlyName, version, metadata: metadata ?? undefined }, member.name);
      phase = undefined;
      this.#claimName(member, extension);
      Object.assign(member, { extension, details });
      this.#enrol(member);
      phase = 'onRegistered';
      const result = extension.onRegistered();
      if (isThenable(result)) await this.#inTime(result, member);
      phase = undefined;
      this.#requireRunning(member);
      if (member.registered) this.#open(member, extension);
      return { name: member.name, ok: true };
    } catch (cause) {
      const message = `${member.name} could not be registered: ${messageOf(cause)}`;
      const error = phase ? new HubError('EXTENSION_INIT_FAILED', message, { cause }) : (cause as HubError);
      if (phase) env.report(cause, member.name, phase);
      else if (!this.#dispatcher.closed) env.log.warn(error.message);
      if (!member.closed) {
        this.#remove(member);
        void member.release();
      }
      if (error.code !== 'EXTENSION_ALREADY_REGISTERED') this.#onChange();
      return { name: member.name, ok: false, error };
    }
  }

  /** The registered extension of that name or class. */
  lookUp(which: ExtensionClass | string): Member {
    const isName = typeof which === 'string';
    const ofClass = (view: (type: object) => object): Member | undefined =>
      [...this.members.values()].find(({ extension }) => extension && view(extension.constructor) === which);
    const member = isName ? this.find(which) : (ofClass((type) => type) ?? ofClass(baseOf));
    if (member?.extension) return member;
    throw notRegistered(isName ? which : String((which as ExtensionClass | undefined)?.name));
  }

  unregister(member: Member): Promise<void> {
    this.#remove(member);
    this.#dispatcher.env.traceLifecycle('unregistered', member.name);
    this.#onChange();
    const leaving = this.#takeLeave(member).then(() => void this.#leaving.delete(leaving));
    this.#leaving.add(leaving);
    return leaving;
  }

  /** Unregisters everybody, the newest first. */
  async close(): Promise<void> {
    for (const member of [...this.members.values()].reverse()) {
      if (member === this.app) this.#remove(member);
      else if (member.registered) void this.unregister(member);
    }
    await Promise.all(this.#leaving);
  }

  #requireRunning({ name }: Member): void {
    if (this.#dispatcher.closed)
      throw new HubError('SHUT_DOWN', `${name} was not registered: the hub is shut down.`);
  }

  #claimName(member: Member, extension: Extension): void {
    let name: unknown;
    try {
      ({ name } = extension);
    } catch {
      // A getter that throws has given no name.
    }
    if (typeof name !== 'string' || !name.trim()) {
      throw new HubError(
        'INVALID_EXTENSION_NAME',
        `${member.name} has no name. Add: readonly name = 'example'.`,
      );
    }
    member.mailbox.name = name;
    if (this.find(name)) {
      throw new HubError(
        'EXTENSION_ALREADY_REGISTERED',
        `${quote(name)} is already registered. Unregister it first.`,
      );
    }
  }

  #enrol(member: Member): void {
    member.registered = true;
    this.members.set(member.name.toLowerCase(), member);
    this.#dispatcher.attach(member.mailbox);
  }

  #open({ mailbox, name }: Member, extension: Extension): void {
    const isGated = extension.readyForEvent !== Extension.prototype.readyForEvent;
    mailbox.open(
      isGated ? new Gate(this.#dispatcher, mailbox, (event) => extension.readyForEvent(event)) : undefined,
    );
    this.#dispatcher.env.traceLifecycle('registered', name);
    this.#onChange();
  }

  #remove(member: Member): void {
    const { name, registered, mailbox } = member;
    if (registered) this.members.delete(name.toLowerCase());
    this.#dispatcher.detach(mailbox);
    member.close();
    this.#dispatcher.requests.cancel('ABORTED', `${name} was unregistered`, member);
  }

  async #takeLeave(member: Member): Promise<void> {
    // An extension that unregisters itself first gets to finish the listener it is in.
    await Promise.resolve();
    try {
      const result = member.extension?.onUnregistered();
      if (isThenable(result)) await this.#inTime(result);
    } catch (error) {
      this.#dispatcher.env.report(error, member.name, 'onUnregistered');
    }
    await member.release();
  }

  /** Waits for a lifecycle method, but not past its limit, nor for a member that has gone. */
  async #inTime(work: PromiseLike<unknown>, member?: Member): Promise<void> {
    const { clock, limits } = this.#dispatcher.env;
    let timer: unknown;
    let stopWatching: (() => void) | undefined;
    try {
      await new Promise((resolve, reject) => {
        const message = `It did not finish in ${limits.registrationMs} ms. Do not await slow work.`;
        timer = clock.setTimeout(
          () => reject(new HubError('EXTENSION_FAILED', message)),
          limits.registrationMs,
        );
        stopWatching = member?.onClose(() => resolve(undefined));
        work.then(resolve, reject);
      });
    } finally {
      clock.clearTimeout(timer);
      stopWatching?.();
    }
  }
}

export function notRegistered(name: string): HubError {
  return new HubError('EXTENSION_NOT_REGISTERED', `${quote(name)} is not registered. See hub.diagnose().`);
}
