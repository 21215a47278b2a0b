export type { ScheduledEvent } from '@arenakit/core';
export { schedule, type Schedule, type UpcomingEvent } from './schedule.js';
