import type { Container, Rule, RuleComponent } from '../container.js';

export type Bag = Record<string, unknown>;
export type Level = 'log' | 'info' | 'debug' | 'warn' | 'error';
export type Logger = Record<Level, (...parts: unknown[]) => void>;
export type MonitorCall = 'ruleTriggered' | 'ruleConditionFailed' | 'ruleActionFailed' | 'ruleCompleted';

export interface MonitorEvent {
  rule: Rule;
  condition?: RuleComponent;
  action?: RuleComponent;
}

export interface Satellite extends Bag {
  container?: Container;
  _monitors?: Partial<Record<MonitorCall, (event: MonitorEvent) => void>>[];
}

export interface Script {
  src: string;
  async: boolean;
  onload: () => void;
  onerror: () => void;
}

export type StorageArea = 'localStorage' | 'sessionStorage';

interface Storage {
  getItem(key: string): string | null;
  setItem(key: string, value: string): void;
}

/** The part of a window that the engine uses, so that the build needs no DOM types. */
export interface Page extends Record<StorageArea, Storage> {
  _satellite?: Satellite;
  __satelliteLoaded?: boolean;
  console: Logger;
  Promise: PromiseConstructor;
  document: {
    cookie: string;
    currentScript: Script | null;
    head: { appendChild(script: Script): void };
    createElement(tag: 'script'): Script;
    querySelectorAll(selector: string): Iterable<Script>;
  };
  setTimeout(callback: () => void, ms?: number): number;
  clearTimeout(timer: number): void;
}
