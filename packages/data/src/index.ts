export type { Attachment, Entity, AttachmentOptions } from './attachment/stored.js';
export type { MemoryAttachment, MemoryAttachmentOptions } from './attachment/memory.js';
export type { DataCollection } from './collection/collection.js';
export { keys, type KeyCodec } from './collection/keys.js';
export type { CollectionOptions, Recipe } from './collection/options.js';
export { NoSuchEntryError, NotLoadedError, QueueFullError } from './errors.js';
export { data, type PluginData } from './feature.js';
export { createRegistry, type Registry, type RegistryOptions } from './registry/registry.js';
