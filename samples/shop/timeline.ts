// Turns the hub's `trace` signal into lines: when, who, and what they did.

import { type Event, EventType, HUB_NAME, type TraceRecord } from 'eventhub-runtime';
import picocolors from 'picocolors';

export interface Output {
  readonly print: (line: string) => void;
  readonly color: boolean;
}

type Paint = (text: string) => string;

const TIME_WIDTH = 8;
const WHO_WIDTH = 13;
const TEXT_WIDTH = 75;
const LONGEST_VALUE = 120;

const shortName = (extension: string): string => extension.slice(extension.lastIndexOf('.') + 1);
const label = (event: Event): string => `#${String(event.number)} "${event.name}"`;

function brief(value: unknown): string {
  const text = JSON.stringify(value).replace(/(?<="[A-Z]{0,2}[0-9a-f]{8})[0-9a-f-]{24,28}/g, '…');
  return text.length > LONGEST_VALUE ? `${text.slice(0, LONGEST_VALUE)}…` : text;
}

function wrap(text: string): string[] {
  const lines: string[] = [];
  for (const word of text.split(/\s+/)) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + word.length < TEXT_WIDTH) lines.splice(-1, 1, `${last} ${word}`);
    else lines.push(word);
  }
  return lines;
}

export class Timeline {
  readonly #print: Output['print'];
  readonly #colors: ReturnType<typeof picocolors.createColors>;
  readonly #began = performance.now();
  /** What each extension read last. When its gate then refuses, that is what it waits for. */
  readonly #lastRead = new Map<string, string>();
  readonly #held = new Map<string, { event: Event; since: number }>();

  constructor({ print, color }: Output) {
    this.#print = print;
    this.#colors = picocolors.createColors(color);
  }

  heading(text: string): void {
    this.#print(this.#colors.bold(text));
  }

  note(text: string): void {
    this.#print(this.#colors.dim(text));
  }

  say(text: string, who = 'app'): void {
    this.#line(who, text, this.#colors.bold);
  }

  record(step: TraceRecord): void {
    if ('extension' in step && step.extension === HUB_NAME) return;
    if ('event' in step && step.event.type === EventType.HUB) return;
    const { cyan, dim, green, red, yellow } = this.#colors;

    switch (step.kind) {
      case 'dispatch':
        this.#line(step.origin ?? 'app', `sends ${label(step.event)}`);
        break;
      case 'read':
        this.#lastRead.set(step.extension, `${shortName(step.owner)} is ${step.status ?? 'not registered'}`);
        break;
      case 'gated': {
        this.#held.set(step.extension, { event: step.event, since: this.#now() });
        const cause = this.#lastRead.get(step.extension) ?? 'not ready';
        this.#line(step.extension, `gate holds ${label(step.event)}: ${cause}`, yellow);
        break;
      }
      case 'start': {
        const held = this.#held.get(step.extension);
        if (held?.event === step.event) {
          const waited = this.#now() - held.since;
          this.#line(step.extension, `gate releases ${label(step.event)} after ${waited} ms`, green);
        } else this.#line(step.extension, `handles ${label(step.event)}`, dim);
        break;
      }
      case 'state': {
        const value = step.status === 'SET' ? ` ${brief(step.value)}` : '';
        const store = step.xdm ? 'XDM state' : 'state';
        this.#line(step.extension, `${store} v${step.version} ${step.status}${value}`, cyan);
        break;
      }
      case 'settled':
        if (step.response)
          this.#line('hub', `response ${label(step.response)} answers ${label(step.event)}`, green);
        else this.#line('hub', step.failure ?? `${label(step.event)} failed`, red);
        break;
      default:
    }
  }

  #now(): number {
    return Math.round(performance.now() - this.#began);
  }

  #line(who: string, text: string, paint: Paint = String): void {
    const time = this.#colors.dim(`${this.#now()} ms`.padStart(TIME_WIDTH));
    const margin = `${time}  ${shortName(who).padEnd(WHO_WIDTH)}`;
    const blank = ' '.repeat(TIME_WIDTH + 2 + WHO_WIDTH);
    for (const [index, line] of wrap(text).entries())
      this.#print(`${index ? blank : margin}  ${paint(line)}`);
  }
}
