// The few kinds of method that Reactor has. A group is a table of these.

import { ResourceNotFoundError } from '../errors.js';
import type { CallOptions, HttpMethod, ListOptions, ReactorApi, ResourceList } from '../http/api.js';
import type { Connection } from '../http/connection.js';
import { createApi, resourceIn } from '../http/create-api.js';
import { lazyList } from '../http/lazy-list.js';
import { pagesOf } from '../http/paginator.js';
import type { Fields, Note, Resource } from '../resources/index.js';
import type {
  Editable,
  Findable,
  InProperty,
  Notable,
  Related,
  RelatedList,
  Revisable,
} from './capabilities.js';
import { checkedId, fieldsOf, type Links, resourceObject } from './payload.js';

export const pathOf = (type: string, id: unknown, rest?: string): string =>
  `/${type}/${checkedId(id, `an id of ${type}`)}${rest ? `/${rest}` : ''}`;

const PARENTS = {
  companyId: 'companies',
  propertyId: 'properties',
  extensionPackageId: 'extension_packages',
} as const;

export class Routes<T extends Resource> {
  readonly api: ReactorApi;

  constructor(
    readonly connection: Connection,
    readonly type: string,
    private readonly links: Links = {},
  ) {
    this.api = createApi(connection);
  }

  /** `GET /<type>/:id` */
  findable(): Findable<T> {
    return { find: async (id, options) => this.fetch(pathOf(this.type, id), options) };
  }

  /** `PATCH` and `DELETE /<type>/:id` */
  editable(): Editable<T> {
    return {
      update: async (id, changes, options) =>
        this.write(
          'PATCH',
          pathOf(this.type, id),
          resourceObject(this.type, changes, this.links, id),
          options,
        ),
      delete: async (id, options) => {
        await this.api.document('DELETE', pathOf(this.type, id), options);
      },
    };
  }

  /** `GET` and `POST /<type>/:id/notes` */
  notable(): Notable {
    return {
      listNotes: this.many('notes'),
      createNote: async (id, text, options) =>
        this.write<Note>(
          'POST',
          pathOf(this.type, id, 'notes'),
          { type: 'notes', attributes: { text } },
          options,
        ),
    };
  }

  /** `GET /<type>` */
  list(): (options?: ListOptions) => ResourceList<T> {
    return (options) => this.rows(() => `/${this.type}`, options);
  }

  /** `GET /<parent>/:id/<type>` */
  listFor(parent: string): RelatedList<T> {
    return (id, options) => this.rows(() => pathOf(parent, id, this.type), options);
  }

  /** `POST /<parent>/:id/<type>`, where the input's `field` names the parent. */
  createIn(field: keyof typeof PARENTS): (input: unknown, options?: CallOptions) => Promise<T> {
    return async (input, options) => {
      const { [field]: parentId, ...fields } = fieldsOf(input);
      const path = pathOf(PARENTS[field], checkedId(parentId, `"${field}"`), this.type);
      return this.write('POST', path, resourceObject(this.type, fields, this.links), options);
    };
  }

  /** `POST /<parent>/:id/<type>` without a body */
  startIn(parent: string): Related<T> {
    return async (id, options) => this.write('POST', pathOf(parent, id, this.type), undefined, options);
  }

  /** `PATCH /<type>/:id` with `meta.action` */
  action(action: string): Related<T> {
    return async (id, options) =>
      this.write('PATCH', pathOf(this.type, id), { id, type: this.type, meta: { action } }, options);
  }

  /** `GET /<type>/:id/<name>`, which always exists */
  one<R extends Resource>(name: string): Related<R> {
    return async (id, options) => this.fetch<R>(pathOf(this.type, id, name), options);
  }

  /** `GET /<type>/:id/<name>`, which may be empty */
  optional<R extends Resource>(name: string): Related<R | null> {
    return async (id, options) => this.api.one<R>(pathOf(this.type, id, name), options);
  }

  /** `GET /<type>/:id/<name>`, a list */
  many<R extends Resource>(name: string): RelatedList<R> {
    return (id, options) => this.rows<R>(() => pathOf(this.type, id, name), options);
  }

  async fetch<R extends Resource = T>(path: string, options?: CallOptions): Promise<R> {
    const resource = await this.api.one<R>(path, options);
    if (!resource) throw new ResourceNotFoundError(`There is nothing at ${path}. Check the id.`);
    return resource;
  }

  async write<R extends Resource = T>(
    method: HttpMethod,
    path: string,
    data?: Fields,
    options?: CallOptions,
  ): Promise<R> {
    const reply = await this.api.document(method, path, { body: data && { data }, signal: options?.signal });
    return resourceIn(reply, path) as R;
  }

  async writeForm(method: HttpMethod, path: string, body: FormData, options?: CallOptions): Promise<T> {
    const url = this.connection.baseUrl + path;
    const reply = await this.connection.send({
      method,
      url,
      body,
      signal: options?.signal,
      repeatable: false,
    });
    return resourceIn(reply, path) as T;
  }

  // The path is made late, so that a bad id rejects like any other failure.
  private rows<R extends Resource = T>(path: () => string, options?: ListOptions): ResourceList<R> {
    return lazyList(() => pagesOf(this.connection, path(), options) as AsyncIterable<R[]>);
  }
}

export function inProperty<T extends Resource>(routes: Routes<T>): InProperty<T> {
  return {
    ...routes.findable(),
    ...routes.editable(),
    listForProperty: routes.listFor('properties'),
    property: routes.one('property'),
  };
}

export function revisable<T extends Resource>(routes: Routes<T>): Revisable<T> {
  return {
    ...inProperty(routes),
    ...routes.notable(),
    revise: routes.action('revise'),
    revisions: routes.many('revisions'),
    origin: routes.one('origin'),
    libraries: routes.many('libraries'),
  };
}
