export { type EventExplanation, RULES_API_TYPE, RULES_NAME } from './contract.js';
export { RulesApi } from './rules-api.js';
export { type RulesInput, rulesText } from './rules-file.js';
export { Rules, type RulesOptions } from './rules.js';
