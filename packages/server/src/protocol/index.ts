/** The entry for clients: the messages beyond the standard protocol. It loads nothing of the server. */
export type { ScenarioFailure, ScenarioResult } from '@formulascript/language/ide';
export * from './editing.js';
export * from './files.js';
export * from './importing.js';
export * from './memory.js';
export * from './preview.js';
export * from './publishing.js';
export * from './scenarios.js';
export * from './testing.js';
