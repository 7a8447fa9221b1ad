export * from './account.js';
export { parseResource } from './parse.js';
export * from './publishing.js';
export {
  type Fields,
  type Relationship,
  Resource,
  type ResourceIdentifier,
  type ResourceJson,
} from './resource.js';
export * from './revisable.js';
