export type {
  Cancellable,
  CustomEvents,
  EndReason,
  EventName,
  Events,
  FeatureEvents,
  LeaveReason,
} from './events.js';
export {
  assertFunction,
  guard,
  type Cancel,
  type ChildScope,
  type Priority,
  type Scope,
} from './scope.js';
