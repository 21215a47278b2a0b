// Builds the console's page as one HTML document, with a policy that lets it load nothing else.
// Usage: node scripts/build-console.js [FILE]. Without a file, the page goes to standard output.
import { createHash } from 'node:crypto';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { build } from 'vite';
import { root } from './workspaces.js';

const web = join(root, 'apps/console/web');
const BUNDLED = ['preact', '@preact/signals', '@preact/signals-core', 'uplot'];

process.env.NODE_ENV = 'production';
const { output } = await build({
  root: web,
  configFile: false,
  logLevel: 'error',
  build: {
    write: false,
    cssCodeSplit: false,
    modulePreload: false,
    rolldownOptions: { input: join(web, 'main.tsx') },
  },
});

const script = output
  .find(({ type }) => type === 'chunk')
  .code.replaceAll('</script', '<\\/script');
const style = output.find(({ fileName }) => fileName.endsWith('.css')).source;
const hashOf = (text) => `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
const policy = [
  "default-src 'none'",
  `script-src ${hashOf(script)}`,
  `style-src ${hashOf(style)}`,
  "connect-src 'self'",
  'img-src data:',
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');
const licences = BUNDLED.map(
  (name) => `${name}\n\n${readFileSync(join(root, 'node_modules', name, 'LICENSE'), 'utf8')}`,
);

const parts = {
  policy: `<meta http-equiv="Content-Security-Policy" content="${policy}" />`,
  style: `<style>${style}</style>`,
  script: `<script type="module">${script}</script>`,
  licences: `<!--\n${licences.join('\n')}-->`,
};
const template = readFileSync(join(web, 'page.html'), 'utf8');
const page = template.replaceAll(/<!-- (\w+) -->/g, (_, name) => parts[name]);

const file = process.argv[2];
if (file === undefined) {
  process.stdout.write(page);
} else {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, page);
}
