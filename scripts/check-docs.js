// Compiles every TypeScript block of the manual and follows every link: npm run check:docs [PAGE...]
import { checkLinks } from './docs/links.js';
import { pages } from './docs/pages.js';
import { checkSamples } from './docs/samples.js';

const chosen = process.argv.length > 2 ? process.argv.slice(2) : pages;
const faults = [...checkSamples(chosen), ...checkLinks(chosen)];
console.log(faults.join('\n') || 'Every sample compiles, and every link leads somewhere.');
process.exitCode = faults.length > 0 ? 1 : 0;
