import { comparing, type Comparison } from '../../verify/diff/diff.js';
import type { Resumable, SearchOptions } from '../../verify/schedule.js';
import { verifying, type Verification } from '../../verify/verify.js';
import { Folder } from '../folder.js';

export function verifyingFolder({ calculator }: Folder, options: SearchOptions): Resumable<Verification> {
  return verifying(calculator, options);
}

export function comparingFolders(before: Folder, after: Folder, options: SearchOptions): Resumable<Comparison> {
  return comparing(before.calculator, after.calculator, options);
}
