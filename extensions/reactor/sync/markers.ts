// Where a stage or a library stands, each in two requests however large the property is.

import { ReactorError, ResourceNotFoundError } from '../errors.js';
import type { Build, Resource } from '../resources/index.js';
import type { Target } from './target.js';

/** The most that one request returns. */
const ONE_PAGE = 100;

const timeOf = (resource: Resource): number => Date.parse(resource.createdAt ?? '') || 0;

/** The build that a stage serves. Its environment's `library` cannot tell, since publishing clears that. */
export async function deployedBuild(target: Target, signal: AbortSignal): Promise<Build> {
  const { client, propertyId, stage, environmentId, name } = target;
  const environments = await client.environments.listForProperty(propertyId, {
    filter: { stage },
    sort: '+created_at',
    limit: ONE_PAGE,
    signal,
  });
  const environment = environments
    .sort((a, b) => timeOf(a) - timeOf(b))
    .find(({ id }) => id === (environmentId ?? id));
  if (!environment) {
    throw new ResourceNotFoundError(`${name} has no such environment. Create it, or follow another stage.`);
  }

  const builds = await client.environments.builds(environment.id, {
    filter: { status: 'succeeded' },
    sort: '-created_at',
    limit: 1,
    signal,
  });
  if (builds[0]) return builds[0];
  throw new ReactorError(
    'REACTOR_NOT_BUILT',
    `${name} has no succeeded build. Build a library to environment ${environment.id}, or follow another stage.`,
  );
}

/** Changes when the library is edited, or any library enters or leaves the states that it inherits from. */
export async function libraryMarker(target: Target, libraryId: string, signal: AbortSignal): Promise<string> {
  const { client, propertyId, name } = target;
  const library = await client.libraries.find(libraryId, { signal });
  if ((library.relationshipId('property') ?? propertyId) !== propertyId) {
    throw new ResourceNotFoundError(`${name}: the library is not in this property. Check both ids.`);
  }
  const upstream = await client.libraries.listForProperty(propertyId, {
    filter: { state: 'EQ submitted,approved,published' },
    sort: '-updated_at',
    limit: ONE_PAGE,
    signal,
  });
  return [library, ...upstream].map(({ id, state, updatedAt }) => `${id} ${state} ${updatedAt ?? ''}`).join();
}
