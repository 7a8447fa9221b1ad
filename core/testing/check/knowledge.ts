// All that has been learned about the extensions under test, from which scenarios are generated.

import { EventSource, EventType, HUB_NAME } from '../../events/constants.js';
import type { ExtensionClass } from '../../extension/extension.js';
import { Extension } from '../../extension/extension.js';
import { Shape } from './shape.js';

/** A type and source that somebody listens to. */
export interface Channel {
  readonly type: string;
  readonly source: string;
  readonly shape: Shape;
  /** Whether the extension under test is among them. */
  isOwn: boolean;
}

/** A state that somebody reads. */
export interface Dependency {
  readonly owner: string;
  readonly xdm: boolean;
  readonly shape: Shape;
}

const keyOf = (...parts: unknown[]): string => JSON.stringify(parts).toLowerCase();

export const isHubType = (type: string): boolean => type.toLowerCase() === EventType.HUB.toLowerCase();

/** The source of a class and of its bases, without comments. */
function sourceOf(type: unknown): string {
  if (typeof type !== 'function' || type === Extension || type === Function.prototype) return '';
  const own = Function.prototype.toString.call(type).replace(/\/\*[^]*?\*\/|(?<=\s)\/\/.*/g, '');
  return own + sourceOf(Object.getPrototypeOf(type));
}

export class Knowledge {
  readonly channels = new Map<string, Channel>();
  /** The names of real extensions, in lower case. */
  readonly names = new Set([HUB_NAME]);
  /** Of JSON bodies, and of responses to requests. */
  readonly replies = new Shape();
  /** Literals in the class's source, which are what its branches compare with. */
  readonly words: readonly string[];
  readonly numbers: readonly number[];
  fetches = false;
  requests = false;
  readonly #reads = new Map<string, Dependency>();

  constructor(subject: ExtensionClass) {
    const source = sourceOf(subject);
    const texts = [...source.matchAll(/(["'`])((?:\\.|(?!\1)[^\\\n])*)\1/g)].map((match) => match[2] ?? '');
    this.words = [...new Set(texts)].filter((text) => /^[\w.:-]{1,80}$/.test(text));
    const bounds = [...source.matchAll(/[<>=]=? (\d{1,3})\b/g)].map((match) => Number(match[1]));
    this.numbers = [...new Set(bounds.flatMap((bound) => [bound, bound + 1]))];
  }

  /** The states that need a stand-in. */
  get dependencies(): Dependency[] {
    return [...this.#reads.values()].filter(({ owner }) => !this.names.has(owner.toLowerCase()));
  }

  get hearsStateChanges(): boolean {
    return [...this.channels.values()].some(({ type }) => isHubType(type) || type === EventType.WILDCARD);
  }

  /** Grows whenever something is learned. */
  get size(): number {
    const parts = [...this.channels.values(), ...this.#reads.values()];
    const flags = Number(this.fetches) + Number(this.requests);
    return parts.reduce((sum, { shape }) => sum + shape.size, this.replies.size + flags);
  }

  channel(type: string, source: string): Channel {
    const key = keyOf(type, source);
    const channel = this.channels.get(key) ?? { type, source, shape: new Shape(), isOwn: false };
    this.channels.set(key, channel);
    return channel;
  }

  /** The channels that an event belongs to, leaving out those that hear everything. */
  channelsOf({ type, source }: { type: string; source: string }): Channel[] {
    const keys = [keyOf(type, source), keyOf(type, EventSource.WILDCARD), keyOf(EventType.WILDCARD, source)];
    return keys.flatMap((key) => this.channels.get(key) ?? []);
  }

  read(owner: string, xdm: boolean): Dependency {
    const key = keyOf(owner, xdm);
    const dependency = this.#reads.get(key) ?? { owner, xdm, shape: new Shape() };
    this.#reads.set(key, dependency);
    return dependency;
  }
}
