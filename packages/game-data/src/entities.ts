import { ENTITIES_JSON } from './generated/entities.js';
import { lazyTable, parseIds } from './lazy-table.js';

/** Returns the id of every kind of entity by its type, such as `minecraft:player`. */
export const entityIds = lazyTable((version) => parseIds(ENTITIES_JSON[version]));
