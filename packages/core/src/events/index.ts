export type {
  Cancellable,
  CustomEvents,
  EndReason,
  EventName,
  Events,
  LeaveReason,
} from './events.js';
export type { Cancel, Priority, Scope } from './scope.js';
