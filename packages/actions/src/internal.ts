// For the other workspaces. The published package does not export this.
export { jsonSchemaOf } from './json-schema.js';
export { localesOf } from './params/messages.js';
export { isSection, scalarText } from './params/param.js';
export { valueOf } from './reading/read.js';
export { folded, readBoolean, readInteger, readNumber, spelledAs } from './reading/scalars.js';
export { prefixOf } from './reading/site.js';
export { isGroup } from './rules/filters.js';
export { STANDARD } from './vocabulary/entities.js';
export type { OfferInfo, ParameterInfo } from './vocabulary/listing.js';
