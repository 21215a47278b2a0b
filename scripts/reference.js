// Writes the TypeDoc reference of the built types to reference/.
import { join } from 'node:path';
import { Application } from 'typedoc';
import { entryPointsOf } from './api/program.js';
import { root } from './workspaces.js';

const entryPoints = entryPointsOf(root);
const app = await Application.bootstrapWithPlugins({
  entryPoints: entryPoints.map(({ file }) => file),
  tsconfig: join(root, 'scripts/api/tsconfig.json'),
  // scripts/api.js already checks the types for errors.
  skipErrorChecking: true,
  readme: 'none',
  excludeExternals: true,
  disableSources: true,
  logLevel: 'Warn',
  validation: { notExported: false },
});
const project = await app.convert();
if (project === undefined) process.exit(1);

for (const module of project.children) {
  const file = join(root, 'dist', module.name, 'index.d.ts');
  module.name = entryPoints.find((one) => one.file === file).specifier;
}
app.validate(project);
await app.generateDocs(project, join(root, 'reference'));
if (app.logger.hasErrors()) process.exit(1);
console.log('The reference is in reference/index.html.');
