export * from './editor.js';
export * from './workbench.js';
