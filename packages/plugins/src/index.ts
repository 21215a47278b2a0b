export type { Plugins } from './plugins-api.js';
export {
  DependencyCycleError,
  IncompatibleVersionError,
  ManagerError,
  NoSuchManagerError,
  NoSuchServiceError,
  ServiceExistsError,
  UnknownDependencyError,
} from './errors.js';
export { plugins } from './feature.js';
export { Manager, type Listeners, type ManagerContext } from './managers/manager.js';
export type { Managers } from './managers/managers.js';
export type { Services } from './services/services.js';
export {
  defineEvent,
  defineService,
  type EventToken,
  type ServiceToken,
} from './services/tokens.js';
export type { Whereabouts } from './whereabouts.js';
