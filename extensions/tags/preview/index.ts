export { comparePreviews, type PreviewDifference } from './compare.js';
export { previewLibrary, type PreviewOptions } from './preview-library.js';
export type { Preview, PreviewFiring, PreviewRequest, PreviewRule, VisitStep } from './report.js';
export { readVisit } from './visit.js';
