// The little of the DOM that a preview touches. The project compiles without DOM types.

export interface PageEvent {
  readonly type: string;
  readonly target: PageElement;
  readonly defaultPrevented: boolean;
  readonly submitter?: PageElement | null;
}

export interface PageTarget {
  addEventListener(type: string, listener: (event: PageEvent) => void, capture?: boolean): void;
  dispatchEvent(event: PageEvent): boolean;
}

export interface PageElement extends PageTarget {
  readonly localName: string;
  getAttribute(name: string): string | null;
  closest?(selector: string): PageElement | null;
  matches(selector: string): boolean;
}

export interface PageWindow extends PageTarget {
  [global: string]: unknown;
  readonly document: {
    readonly baseURI: string;
    readonly URL: string;
    querySelector(selector: string): PageElement | null;
  };
  readonly navigator: object;
  readonly performance: object;
  readonly crypto: object;
  readonly Math: Math;
  readonly JSON: JSON;
  readonly Promise: PromiseConstructor;
  Date: DateConstructor;
  readonly Event: new (type: string) => PageEvent;
  readonly MouseEvent: new (type: string, init: object) => PageEvent;
  readonly EventTarget: new () => PageTarget;
  readonly FormData: new (form?: PageElement, submitter?: PageElement | null) => Iterable<[string, unknown]>;
  readonly HTMLElement: { readonly prototype: object };
  readonly HTMLFormElement: { readonly prototype: object };
  setTimeout(callback: () => void, ms?: number): number;
  eval(code: string): unknown;
  close(): void;
}

/** Sets properties whatever their present descriptors are. */
export function define(target: object, values: Record<string, unknown>): void {
  for (const [key, value] of Object.entries(values)) {
    Object.defineProperty(target, key, { value, writable: true, configurable: true });
  }
}
