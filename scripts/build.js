// Builds the published package in dist/. turbo restores each part from its cache, unless the part's
// inputs have changed. turbo.json lists those inputs.
import { runTurbo } from './turbo.js';

process.exitCode = runTurbo(['build:modules', 'build:page', '--output-logs=errors-only']);
