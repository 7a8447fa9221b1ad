export { createReview } from './create-review.js';
export * from './public.js';
