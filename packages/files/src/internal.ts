// For the other workspaces. The published package does not export this.
export { FILE_KINDS } from './check/check.js';
export { pluginFolder } from './config/owner-files.js';
export { formatProblem } from './reading/report.js';
