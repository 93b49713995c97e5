// What the section on steps needs from inside the engine. It is bundled from the source for each run.
export { dialectNamed } from '../../packages/language/src/dialects/index.js';
export { Run } from '../../packages/language/src/evaluate/run.js';
export { Formula } from '../../packages/language/src/formula/formula.js';
export { callingSteps } from '../../packages/language/src/functions/arrays/work.js';
export { prepareCall } from '../../packages/language/src/functions/call.js';
export { nodesOf } from '../../packages/language/src/syntax/tree.js';
export { ErrorValue } from '../../packages/language/src/values/error.js';
export { Num } from '../../packages/language/src/values/number.js';
