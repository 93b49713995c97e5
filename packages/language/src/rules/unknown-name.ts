import { nearest } from '../analysis/nearest.js';
import { namesAt } from '../analysis/scope.js';
import { replace, type Rule } from './rule.js';

export const unknownName: Rule = {
  code: 'unknown-name',
  severity: 'error',
  explanation:
    'The name is no intermediate result, and no input, table or formula of the calculator. Upper and lower case differ.',
  nodes: {
    name(node, place) {
      const binding = place.analysis.bindingOf(node);
      if (binding.kind !== 'unknown' || binding.called) return;
      const meant = nearest(node.name, namesAt(place.analysis, place.statement, node.start));
      const builtin = place.analysis.catalogue.find(node.name);
      let advice = 'If it is text, put it in quotes.';
      if (meant) advice = `Did you mean ${meant}?`;
      else if (builtin) advice = `To use the function, write ${builtin.name}( ).`;
      place.report(node, `Nothing is named ${node.name}. ${advice}`, meant ? [replace(node, meant)] : []);
    },
  },
};
