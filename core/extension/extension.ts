import type { Event } from '../events/event.js';
import type { ExtensionApi } from './api.js';

/** A class that a hub can register: a subclass of {@link Extension}, or what its `with` returns. */
export type ExtensionClass<Instance extends Extension = Extension> = new (api: ExtensionApi) => Instance;

const OPTIONS = Symbol('options');
const bases = new WeakMap<object, object>();

/** The class on which `with` was called, or the class itself. */
export const baseOf = (type: object): object => bases.get(type) ?? type;

/**
 * The base of every extension. The hub constructs it, so register the class, not an instance.
 *
 * @typeParam Options - What `with` takes.
 */
export abstract class Extension<Options extends object = object> {
  /** Unique in a hub, ignoring case. Others read this extension's states by it. */
  abstract readonly name: string;
  /** For people; published in the hub's own state. */
  declare readonly friendlyName?: string;
  /** Published in the hub's own state. */
  declare readonly version?: string;
  /** Published in the hub's own state. */
  declare readonly metadata?: Readonly<Record<string, string>>;

  /** This extension's handle on its hub. */
  readonly api: ExtensionApi;
  /** What was given to `with`, or `{}`. Field initializers may read it. */
  readonly options: Options;

  /** A subclass needs no constructor. One that does not pass `api` on finds it set by `onRegistered`. */
  constructor(api?: ExtensionApi) {
    this.api = api as ExtensionApi;
    this.options = { ...(new.target as { [OPTIONS]?: Options })[OPTIONS] } as Options;
  }

  /** A class to register in place of this one, whose instances have these `options`. */
  static with<Class extends abstract new (api: ExtensionApi) => Extension>(
    this: Class,
    options: InstanceType<Class>['options'],
  ): Class {
    const configured = class extends (this as unknown as new () => object) {};
    Object.defineProperties(configured, {
      name: { value: this.name },
      [OPTIONS]: { value: { ...(this as { [OPTIONS]?: object })[OPTIONS], ...options } },
    });
    bases.set(configured, baseOf(this));
    return configured as unknown as Class;
  }

  /** The place to add listeners and write a first state. No event is delivered until it ends. */
  onRegistered(): void | Promise<void> {
    // Optional.
  }

  /** The place to release what the extension holds. Also called at shutdown. */
  onUnregistered(): void | Promise<void> {
    // Optional.
  }

  /**
   * Return `false` to hold `event`, and all behind it, for this extension alone. It is asked about every
   * event, listened to or not, and again whenever its answer may have changed. If it depends on something
   * that the hub cannot see, call `api.startEvents()` when that changes.
   */
  readyForEvent(event: Event): boolean;
  readyForEvent(): boolean {
    return true;
  }
}
