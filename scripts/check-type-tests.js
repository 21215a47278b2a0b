#!/usr/bin/env node
// vitest runs this in place of tsc, for the `.test-d.ts` files. It prints the errors of the files that
// tsconfig.types.json lists. tsc would also check all the source that they import, which takes
// three times as long, and which `npm run check` does already.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { root } from './workspaces.js';

// `require` loads TypeScript faster than `import`, which first scans it for its exports.
const require = createRequire(import.meta.url);

function checkListedFiles() {
  const ts = require('typescript');
  const { config } = ts.readConfigFile(join(root, 'tsconfig.types.json'), ts.sys.readFile);
  const { fileNames, options, errors } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const host = ts.createCompilerHost(options);
  const program = ts.createProgram(fileNames, options, host);
  const diagnostics = [
    ...errors,
    ...program.getSyntacticDiagnostics(),
    ...fileNames.flatMap((name) => program.getSemanticDiagnostics(program.getSourceFile(name))),
  ];
  process.stdout.write(ts.formatDiagnostics(diagnostics, host));
  process.exitCode = diagnostics.length > 0 ? 1 : 0;
}

// In watch mode tsc is the faster one, because it checks only the files that have changed.
if (process.argv.includes('--watch')) require('typescript/bin/tsc');
else checkListedFiles();
