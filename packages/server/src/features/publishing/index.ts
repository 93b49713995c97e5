import type { Feature } from '../../feature.js';
import { checkBeforePublishing } from './check.js';
import { publishingPlan } from './plan.js';
import { runScenarios } from './run-scenarios.js';
import { scenarioList } from './scenario-list.js';

/** What tells whether a calculator is ready for customers. */
export const publishing: readonly Feature[] = [scenarioList, runScenarios, checkBeforePublishing, publishingPlan];
