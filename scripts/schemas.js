// Writes schemas/ from the schemas that the file readers use. Usage: npm run schemas
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { format, resolveConfig } from 'prettier';
import { shippedSchemas } from '../packages/files/src/json-schemas.ts';
import { root } from './workspaces.js';

mkdirSync(join(root, 'schemas'), { recursive: true });
for (const [name, text] of Object.entries(shippedSchemas())) {
  const filepath = join(root, 'schemas', name);
  const compact = JSON.stringify(JSON.parse(text));
  writeFileSync(filepath, await format(compact, { ...(await resolveConfig(filepath)), filepath }));
}
