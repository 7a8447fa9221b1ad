import { type Fields, objectIn, Resource, stringsIn } from './resource.js';

/** An organization. */
export class Company extends Resource {
  /** Its IMS id. */
  get orgId(): string | null {
    return this.string('org_id');
  }
}

/** The rules, data elements and extensions of one site or app. */
export class Property extends Resource {
  /** `web`, `mobile` or `edge`. */
  get platform(): string | null {
    return this.string('platform');
  }

  /** The sites of a web property. */
  get domains(): string[] {
    return stringsIn(this.attributes.domains);
  }

  /** Whether it is in use. */
  get isEnabled(): boolean {
    return this.attributes.enabled === true;
  }
}

/** The account that the token belongs to. */
export class Profile extends Resource {
  /** Its name. */
  get displayName(): string | null {
    return this.string('display_name');
  }

  /** Its address. */
  get email(): string | null {
    return this.string('email');
  }

  /** The organization that it acts in. */
  get activeOrg(): string | null {
    return this.string('active_org');
  }

  /** What it may do. */
  get rights(): string[] {
    return stringsIn(this.meta.rights);
  }
}

/** Push messaging credentials for an app. */
export class AppConfiguration extends Resource {
  /** The id of the app. */
  get appId(): string | null {
    return this.string('app_id');
  }

  /** `apns` or `fcm`. */
  get messagingService(): string | null {
    return this.string('messaging_service');
  }
}

/** A URL that Adobe tells of audit events. */
export class Callback extends Resource {
  /** Where they are posted. */
  get url(): string | null {
    return this.string('url');
  }

  /** Such as `rule.created`. */
  get subscriptions(): string[] {
    return stringsIn(this.attributes.subscriptions);
  }
}

/** A comment on a resource. */
export class Note extends Resource {
  /** Who wrote it. */
  get authorDisplayName(): string | null {
    return this.string('author_display_name');
  }

  /** What it says. */
  get text(): string {
    return this.string('text') ?? '';
  }
}

/** A record of one change. */
export class AuditEvent extends Resource {
  /** Such as `rule.created`. */
  get typeOf(): string | null {
    return this.string('type_of');
  }

  /** The name of what changed. */
  get displayName(): string | null {
    return this.string('display_name');
  }

  /** The document of what changed; `{}` if there is none. */
  get parsedEntity(): Fields {
    return objectIn(this.attributes.entity);
  }
}

/** Leave for another organization to use a private package. */
export class ExtensionPackageUsageAuthorization extends Resource {
  /** Such as `pending_approval` or `approved`. */
  get state(): string | null {
    return this.string('state');
  }

  /** The organization that may use it. */
  get authorizedOrgId(): string | null {
    return this.string('authorized_org_id');
  }
}
