/** What a view saved for an extension, data element or rule component. */
export type Settings = Record<string, unknown>;

/** One CommonJS module of an extension. */
export interface ModuleDefinition {
  /** The module's code. Its `this` is `exports`. */
  script(
    module: { exports: unknown },
    exports: unknown,
    require: (path: string) => unknown,
    turbine: unknown,
  ): void;
  /** The name of the type or shared module that it implements. */
  name?: string;
  /** The type's name in logs. */
  displayName?: string;
  /** Whether other extensions may ask for it by name. */
  shared?: boolean;
  /** The settings, as `a.b[]` paths, that hold URLs of hosted files. */
  filePaths?: string[];
}

/** An extension as installed on a property. */
export interface ContainerExtension {
  /** Its name in logs. */
  displayName?: string;
  /** The URL that its hosted files' names are appended to. */
  hostedLibFilesBaseUrl?: string;
  /** Its configuration. */
  settings?: Settings;
  /** The settings, as `a.b[]` paths, that hold URLs of hosted files. */
  filePaths?: string[];
  /** Its modules, by `<extension>/<libPath>`. The builder fills these in. */
  modules?: Record<string, ModuleDefinition>;
}

/** A use of a module, with settings. */
export interface Delegate {
  /** The module's key: `<extension>/<libPath>`. */
  modulePath: string;
  /** Handed to the module with tokens replaced. */
  settings?: Settings;
}

/** A named value that tokens can refer to. */
export interface DataElement extends Delegate {
  /** Used when the value is null or undefined. */
  defaultValue?: unknown;
  /** Collapses and trims the white space of a string. */
  cleanText?: boolean;
  /** Puts a string in lower case. */
  forceLowerCase?: boolean;
  /** How long the last value is remembered: `pageview`, `session` or `visitor`. */
  storageDuration?: string;
}

/** An event, condition or action of a rule. */
export interface RuleComponent extends Delegate {
  /** Its id in Reactor. */
  id?: string;
  /** Its name in Reactor. */
  name?: string;
  /** Events: lower numbers are set up first. */
  ruleOrder?: number;
  /** Conditions: makes it an exception. */
  negate?: boolean;
  /** Conditions and actions: how many milliseconds a promise is awaited. */
  timeout?: number;
  /** Actions: whether the next one waits for this one's promise. */
  delayNext?: boolean;
}

/** When any event occurs and all conditions pass, the actions run. */
export interface Rule {
  /** Its id in Reactor. */
  id: string;
  /** Its name. */
  name: string;
  /** What triggers it. */
  events?: RuleComponent[];
  /** What must hold, in order. */
  conditions?: RuleComponent[];
  /** What it does, in order. */
  actions?: RuleComponent[];
}

/** The settings of a property. */
export interface PropertySettings {
  /** The sites that it serves. */
  domains?: string[];
  /** Whether a known token with no value yields `''`. */
  undefinedVarsReturnEmpty?: boolean;
  /** Whether rules run in one queue that awaits promises. */
  ruleComponentSequencingEnabled?: boolean;
}

/** Everything that a Tags library runs. */
export interface Container {
  /** Versions and dates of the build, and whether it is `minified`. */
  buildInfo?: Record<string, unknown>;
  /** The environment that it was built for. */
  environment?: Partial<Record<'id' | 'stage', string>>;
  /** Its owner: `orgId`, `dynamicCdnEnabled` and `cdnAllowList`. */
  company?: Record<string, unknown>;
  /** The property that it was built from. */
  property?: {
    /** Its id in Reactor. */
    id?: string;
    /** Its name. */
    name?: string;
    /** Its settings. */
    settings?: PropertySettings;
  };
  /** Extensions by name. */
  extensions?: Record<string, ContainerExtension>;
  /** Data elements by name. */
  dataElements?: Record<string, DataElement>;
  /** Rules, in the order that breaks ties of `ruleOrder`. */
  rules?: Rule[];
}
