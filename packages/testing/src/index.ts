export {
  openReplay,
  readRecording,
  Recorder,
  RecordingError,
  ReplayError,
  verifyReplay,
  type Difference,
  type EventRecord,
  type Recording,
  type RecordTo,
  type Replay,
  type ReplayOptions,
} from '@arenakit/replay';
export { Bot, brawl, type BotOptions, type Brain } from './bots/bot.js';
export type { Actor, HostHarness, ScreenPart } from './conformance/harness.js';
export { storageContract, type StorageCheck, type StorageHarness } from './contract/suite.js';
export { hostConformance, type ConformanceCheck } from './conformance/suite.js';
export { LoginRefusedError } from './server/login-refused-error.js';
export type { TestPlayer } from './server/player.js';
export { createTestServer, type TestServer, type TestServerOptions } from './server/server.js';
export type { TestWorld } from './server/world.js';
