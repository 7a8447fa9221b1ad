export { createReview, type Review } from './create-review.js';
export * from './public.js';
