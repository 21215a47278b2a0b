// For the other workspaces. The published package does not export this.
export { eventsSchema } from './cron.js';
