import { nearest } from '../analysis/nearest.js';
import { namesAt } from '../analysis/scope.js';
import { acceptsCount } from '../functions/signature.js';
import { ungroup } from '../syntax/tree.js';
import { replace, type Rule } from './rule.js';

export const unknownFunction: Rule = {
  code: 'unknown-function',
  severity: 'error',
  explanation: 'No function has this name. It may be mistyped, or go by another name here than in spreadsheets.',
  example: 'ROND(2.6)',
  nodes: {
    call(call, place) {
      const { analysis } = place;
      const callee = ungroup(call.callee);
      if (callee.kind !== 'name' || analysis.bindingOf(callee).kind !== 'unknown') return;
      const fits = (name: string): boolean => {
        const builtin = analysis.catalogue.find(name);
        return builtin !== undefined && acceptsCount(builtin, call.args.length);
      };
      const names = [
        ...analysis.catalogue.all.map(({ name }) => name),
        ...namesAt(analysis, place.statement, call.start),
      ];
      const meant = nearest(callee.name, names, fits);
      const message = `There is no function ${callee.name}.${meant ? ` Did you mean ${meant}?` : ''}`;
      place.report(callee, message, meant ? [replace(callee, meant)] : []);
    },
  },
};
