import { readPackage } from '#read-package';
import { requireArgument } from '../../../core/toolkit/index.js';
import type { CallOptions, ListOptions, ResourceList } from '../http/api.js';
import type { Connection } from '../http/connection.js';
import type { ExtensionPackage, ExtensionPackageUsageAuthorization } from '../resources/index.js';
import type { Creatable, Editable, Findable, Related, RelatedList, WaitOptions } from './capabilities.js';
import type { NewUsageAuthorization } from './inputs.js';
import { pathOf, Routes } from './routes.js';
import { waitFor } from './wait.js';

/** A zipped extension package: give one of the two. */
export interface PackageArchive {
  /** A file, under Node only. */
  readonly packagePath?: string;
  /** The bytes of the zip. */
  readonly bytes?: Uint8Array;
}

/** An archive, and the names from its `extension.json`. */
export interface PackageUpload extends PackageArchive {
  /** The manifest's `name`. */
  readonly name: string;
  /** The manifest's `platform`. */
  readonly platform: string;
}

/** `client.extensionPackages`. */
export interface ExtensionPackagesEndpoint extends Findable<ExtensionPackage> {
  /** Every package that the company can see. */
  readonly list: (options?: ListOptions) => ResourceList<ExtensionPackage>;
  /** All versions of a package. */
  readonly versions: RelatedList<ExtensionPackage>;
  /** Uploads a new package, and gives it while it is still pending. */
  readonly create: (archive: PackageArchive, options?: CallOptions) => Promise<ExtensionPackage>;
  /** Replaces the archive of a package in development. */
  readonly update: (id: string, archive: PackageArchive, options?: CallOptions) => Promise<ExtensionPackage>;
  /** Replaces the development package of that name and platform, or else creates one; then waits for it. */
  readonly upload: (upload: PackageUpload, options?: WaitOptions) => Promise<ExtensionPackage>;
  /** Waits until a package is processed. Throws `REACTOR_PROCESSING_FAILED` or `REACTOR_STILL_PENDING`. */
  readonly waitFor: (id: string, options?: WaitOptions) => Promise<ExtensionPackage>;
  /** Releases a package to every property of the company. This cannot be undone. */
  readonly releasePrivate: Related<ExtensionPackage>;
  /** Stops new installations of a package. */
  readonly discontinue: Related<ExtensionPackage>;
}

/** `client.extensionPackageUsageAuthorizations`. */
export interface UsageAuthorizationsEndpoint
  extends
    Creatable<ExtensionPackageUsageAuthorization, NewUsageAuthorization>,
    Editable<ExtensionPackageUsageAuthorization> {
  /** Those that the company gave or was given. */
  readonly list: (options?: ListOptions) => ResourceList<ExtensionPackageUsageAuthorization>;
  /** Those of one package. */
  readonly listForPackage: RelatedList<ExtensionPackageUsageAuthorization>;
  /** The package that one is for. */
  readonly extensionPackage: Related<ExtensionPackage>;
}

const TYPE = 'extension_packages';
const MAX_ARCHIVE_BYTES = 100_000_000;

async function formOf(archive: PackageArchive): Promise<FormData> {
  const { packagePath, bytes } = { ...archive };
  const zip =
    bytes ?? (typeof packagePath === 'string' ? await readPackage(packagePath, MAX_ARCHIVE_BYTES) : null);
  requireArgument(
    ArrayBuffer.isView(zip),
    'Give the zip as { packagePath }, or as { bytes } in a Uint8Array.',
  );
  requireArgument(
    zip.length > 0 && zip.length <= MAX_ARCHIVE_BYTES,
    `The package has ${zip.length} bytes; it needs 1 to ${MAX_ARCHIVE_BYTES}.`,
  );
  const form = new FormData();
  form.append('package', new Blob([zip], { type: 'application/zip' }), 'package.zip');
  return form;
}

export function extensionPackages(connection: Connection): ExtensionPackagesEndpoint {
  const routes = new Routes<ExtensionPackage>(connection, TYPE);
  const send = async (
    method: 'POST' | 'PATCH',
    path: string,
    archive: PackageArchive,
    options?: CallOptions,
  ): Promise<ExtensionPackage> => routes.writeForm(method, path, await formOf(archive), options);

  const group: ExtensionPackagesEndpoint = {
    ...routes.findable(),
    list: routes.list(),
    versions: routes.many('versions'),
    waitFor: waitFor(routes, 'extensionPackages'),
    releasePrivate: routes.action('release_private'),
    discontinue: (id, options) => routes.editable().update(id, { discontinued: true }, options),
    create: (archive, options) => send('POST', `/${TYPE}`, archive, options),
    update: async (id, archive, options) => send('PATCH', pathOf(TYPE, id), archive, options),
    async upload(upload, options) {
      const { name, platform } = { ...upload };
      requireArgument(
        Boolean(name && platform),
        'An upload needs the "name" and "platform" of its extension.json.',
      );
      const filter = { name, platform, availability: 'development' };
      const [existing] = await group.list({ filter, limit: 1, strict: true, signal: options?.signal });
      const { id } = await (existing
        ? group.update(existing.id, upload, options)
        : group.create(upload, options));
      return group.waitFor(id, options);
    },
  };
  return group;
}

export function usageAuthorizations(connection: Connection): UsageAuthorizationsEndpoint {
  const routes = new Routes<ExtensionPackageUsageAuthorization>(
    connection,
    'extension_package_usage_authorizations',
  );
  return {
    ...routes.editable(),
    list: routes.list(),
    listForPackage: routes.listFor(TYPE),
    create: routes.createIn('extensionPackageId'),
    extensionPackage: routes.one('extension_package'),
  };
}
