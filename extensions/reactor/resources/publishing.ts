import { Resource } from './resource.js';

/** Where a library stands on its way to production. */
export type LibraryState = 'development' | 'submitted' | 'approved' | 'rejected' | 'published';

/** The kind of an environment. */
export type Stage = 'development' | 'staging' | 'production';

/** A set of changes on its way to production. */
export class Library extends Resource {
  /** Where it stands. */
  get state(): LibraryState {
    return this.attributes.state as LibraryState;
  }

  /** An ISO 8601 time, once it is published. */
  get publishedAt(): string | null {
    return this.string('published_at');
  }

  /** Whether it is in development, where it can be edited and rebuilt. Later states are built only to promote them. */
  get isBuildable(): boolean {
    return this.state === 'development';
  }

  /** Whether it has reached production. */
  get isPublished(): boolean {
    return this.state === 'published';
  }

  /** Whether it changed after its last build. */
  get buildRequired(): boolean {
    return this.attributes.build_required === true;
  }

  /** The environment that it is assigned to. */
  get environmentId(): string | null {
    return this.relationshipId('environment');
  }

  /** The next library towards production. */
  get upstreamLibraryId(): string | null {
    return this.relationshipId('upstream_library');
  }
}

/** Something that the service works on after it has replied. */
export class ProcessedResource extends Resource {
  /** `pending`, then `succeeded` or `failed`. */
  get status(): string | null {
    return this.string('status');
  }

  /** Whether the work ended well. */
  get isSucceeded(): boolean {
    return this.status === 'succeeded';
  }

  /** Whether the work goes on. */
  get isPending(): boolean {
    return this.status === 'pending' || this.status === 'processing';
  }

  /** Whether the work failed; `meta.status_details` says why. */
  get isFailed(): boolean {
    return this.status === 'failed';
  }
}

/** A library, compiled with everything upstream of it. */
export class Build extends ProcessedResource {
  /** Where the result is served. */
  get artifactUrl(): string | null {
    return typeof this.meta.artifact_url === 'string' ? this.meta.artifact_url : null;
  }

  /** The library that was built. */
  get libraryId(): string | null {
    return this.relationshipId('library');
  }

  /** Where it was deployed. */
  get environmentId(): string | null {
    return this.relationshipId('environment');
  }
}

/** A place that builds are deployed to. */
export class Environment extends Resource {
  /** Its kind. */
  get stage(): Stage {
    return this.attributes.stage as Stage;
  }

  /** The library assigned to it. Publishing clears this. */
  get libraryId(): string | null {
    return this.relationshipId('library');
  }

  /** The host that serves it. */
  get hostId(): string | null {
    return this.relationshipId('host');
  }
}

/** A server that builds are delivered to. */
export class Host extends ProcessedResource {
  /** `akamai` or `sftp`. */
  get typeOf(): string | null {
    return this.string('type_of');
  }

  /** Whether Adobe manages it. */
  get isAkamai(): boolean {
    return this.typeOf === 'akamai';
  }

  /** Whether it can take builds. */
  get isReady(): boolean {
    return this.isSucceeded;
  }
}

/** An uploaded version of an extension. */
export class ExtensionPackage extends ProcessedResource {
  /** The name that people see. */
  get displayName(): string | null {
    return this.string('display_name');
  }

  /** Its version. */
  get version(): string | null {
    return this.string('version');
  }

  /** `web`, `mobile` or `edge`. */
  get platform(): string | null {
    return this.string('platform');
  }

  /** `development`, `private` or `public`. */
  get availability(): string | null {
    return this.string('availability');
  }
}

/** A credential for event forwarding. */
export class Secret extends ProcessedResource {
  /** Such as `token` or `oauth2`. */
  get typeOf(): string | null {
    return this.string('type_of');
  }
}
