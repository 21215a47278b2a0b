export type {
  Cancellable,
  CustomEvents,
  EndReason,
  EventName,
  Events,
  LeaveReason,
} from './events.js';
export { assertFunction, guard, type Cancel, type Priority, type Scope } from './scope.js';
