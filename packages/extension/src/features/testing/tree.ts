import type { ScenarioListing } from '@formulascript/server/protocol';
import { Range, Uri, workspace, type TestController, type TestItem, type TestRunRequest } from 'vscode';
import { withoutIcons } from '../../plain-text.js';

/** Each calculator is a test whose id is its folder, with its scenarios below it. */
export function showListing(controller: TestController, folder: string, listing: ScenarioListing | null): void {
  if (!listing || (listing.scenarios.length === 0 && !listing.error)) return controller.items.delete(folder);
  const uri = Uri.parse(listing.uri);
  let calculator = controller.items.get(folder);
  if (!calculator) {
    const steps = workspace.asRelativePath(uri).split(/[\\/]/).slice(0, -1);
    const name = uri.path.split('/').at(-2) || 'calculator';
    calculator = controller.createTestItem(folder, withoutIcons(name), uri);
    calculator.description = steps.slice(0, -1).join('/');
    controller.items.add(calculator);
  }
  calculator.error = listing.error && withoutIcons(listing.error);
  const { children } = calculator;
  children.replace(
    listing.scenarios.map(({ id, name, range: { start, end }, expectsNothing }) => {
      const scenario = children.get(id) ?? controller.createTestItem(id, withoutIcons(name), uri);
      scenario.range = new Range(start.line, start.character, end.line, end.character);
      scenario.description = expectsNothing ? 'expects nothing' : undefined;
      return scenario;
    }),
  );
}

/** The scenarios of a calculator that a request asks for. It goes by ids, as a continuous run outlives its items. */
export function scenariosAsked({ include, exclude = [] }: TestRunRequest, calculator: TestItem): TestItem[] {
  const among = (items: readonly TestItem[]): ((scenario: TestItem) => boolean) => {
    const own = items.filter((item) => (item.parent ?? item).id === calculator.id);
    const ids = new Set(own.map(({ id }) => id));
    return ({ id }) => ids.has(calculator.id) || ids.has(id);
  };
  const [included, excluded] = [among(include ?? [calculator]), among(exclude)];
  return Array.from(calculator.children, ([, scenario]) => scenario).filter(
    (each) => included(each) && !excluded(each),
  );
}
