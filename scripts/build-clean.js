// Removes dist/ before each build. turbo only adds files when it restores them from its cache, so
// the output of a deleted source file would otherwise stay in the package.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './workspaces.js';

rmSync(join(root, 'dist'), { recursive: true, force: true });
