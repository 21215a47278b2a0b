export { RecordingError } from './errors.js';
export { describeEvent, type EventRecord } from './events.js';
export type { Recording } from './file/format.js';
export { readRecording } from './file/read.js';
export { openReplay, type Replay, type ReplayOptions } from './play/replay.js';
export type { Difference } from './play/take.js';
export type { RecordTo } from './record/files.js';
export { Recorder } from './record/recorder.js';
export { ReplayError, verifyReplay } from './verify/verify.js';
