// The four types that have an editable head and frozen revisions.

import { type Fields, objectIn, Resource } from './resource.js';

/** An editable head, or one of its frozen revisions. */
export class RevisableResource extends Resource {
  /** 0 for the head, then 1, 2 and so on. */
  get revisionNumber(): number {
    return this.number('revision_number') ?? 0;
  }

  /** Publishing a disabled revision is how a resource is removed. */
  get isEnabled(): boolean {
    return this.attributes.enabled !== false;
  }

  /** Whether the head was edited after its last revision. */
  get isDirty(): boolean {
    return this.attributes.dirty === true;
  }

  /** Whether it has been published. */
  get isPublished(): boolean {
    return this.attributes.published === true;
  }

  /** Deletion is soft: a deleted resource can still be read. */
  get isDeleted(): boolean {
    return Boolean(this.attributes.deleted_at ?? this.meta.deleted_at);
  }
}

/** A resource whose behaviour comes from an extension and its settings. */
export class ConfigurableResource extends RevisableResource {
  /** Such as `core::actions::custom-code`. */
  get delegateDescriptorId(): string | null {
    return this.string('delegate_descriptor_id');
  }

  /** Exactly as Adobe stored them, which is normally as a JSON string. */
  get settings(): string | Fields | null {
    return (this.attributes.settings ?? null) as string | Fields | null;
  }

  /** The settings as an object; `{}` if they are blank or malformed. */
  get parsedSettings(): Fields {
    return objectIn(this.attributes.settings);
  }
}

/** A rule. Its events, conditions and actions are {@link RuleComponent}s. */
export class Rule extends RevisableResource {}

/** An event, condition or action of a rule. */
export class RuleComponent extends ConfigurableResource {
  /** Its place within the rule. */
  get order(): number | null {
    return this.number('order');
  }

  /** The place of its rule among those that one event triggers. */
  get ruleOrder(): number | null {
    return this.number('rule_order');
  }

  /** The head of the extension that provides it. */
  get extensionId(): string | null {
    return this.relationshipId('extension');
  }
}

/** A named value that settings refer to as `%name%`. */
export class DataElement extends ConfigurableResource {
  /** How long the value is kept. */
  get storageDuration(): string | null {
    return this.string('storage_duration');
  }

  /** The head of the extension that provides it. */
  get extensionId(): string | null {
    return this.relationshipId('extension');
  }
}

/** An extension package installed in a property. `Extension` is the hub's class. */
export class ExtensionResource extends ConfigurableResource {
  /** The name that people see. */
  get displayName(): string | null {
    return this.string('display_name');
  }

  /** The version of its package. */
  get version(): string | null {
    return this.string('version');
  }

  /** Its package. */
  get extensionPackageId(): string | null {
    return this.relationshipId('extension_package');
  }
}
