import type { ReactorClient } from '../client.js';
import { mapBounded } from '../concurrency.js';
import type { Property } from '../resources/index.js';
import { type LibrarySummary, summarizeLibrary } from './diff.js';

/** A property and its libraries. */
export interface PropertyListing {
  /** Its id. */
  readonly id: string;
  /** Its name. */
  readonly name: string;
  /** `web`, `mobile` or `edge`. */
  readonly platform: string | null;
  /** In the order of the publishing flow, and the newest first within a state. */
  readonly libraries: readonly LibrarySummary[];
}

/** A company and its properties. */
export interface CompanyListing {
  /** Its id. */
  readonly id: string;
  /** Its name. */
  readonly name: string;
  /** As the service orders them. */
  readonly properties: readonly PropertyListing[];
}

const FLOW = ['development', 'rejected', 'submitted', 'approved', 'published'];

async function listingOf(client: ReactorClient, { id, name, platform }: Property): Promise<PropertyListing> {
  const libraries = (await client.libraries.listForProperty(id)).sort(
    (a, b) =>
      FLOW.indexOf(a.state) - FLOW.indexOf(b.state) || (b.createdAt ?? '').localeCompare(a.createdAt ?? ''),
  );
  return { id, name, platform, libraries: libraries.map(summarizeLibrary) };
}

/** Every company, property and library that the credentials see, or those of one property. */
export async function inventoryReport(client: ReactorClient, only?: Property): Promise<CompanyListing[]> {
  const companies = only ? [await client.properties.company(only.id)] : await client.companies.list();
  const listings: CompanyListing[] = [];
  for (const { id, name } of companies) {
    const properties = only ? [only] : await client.properties.listForCompany(id);
    listings.push({ id, name, properties: await mapBounded(properties, (it) => listingOf(client, it)) });
  }
  return listings;
}
