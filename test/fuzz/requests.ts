/** Every request that the server answers, with a way to make its parameters at random. */
import { NAMES, oddData, PIECES } from './damage.js';
import type { Dice } from './dice.js';

export interface Scene {
  dice: Dice;
  folder: string;
  uri: string;
  /** Any file of the folder. */
  otherUri(): string;
  /** Mostly inside the document, and sometimes past the end of a line or of the text. */
  position(): { line: number; character: number };
  /** Names and labels that the calculator or its preview has. */
  words: string[];
}

const whole = ({ uri }: Scene) => ({ textDocument: { uri } });
const at = (scene: Scene) => ({ ...whole(scene), position: scene.position() });
const word = ({ dice, words }: Scene) => dice.pick(dice.pick([words, words, words, NAMES, PIECES.formula])) ?? '';
const typed = (scene: Scene) =>
  scene.dice.pick([word(scene), JSON.stringify(oddData(scene.dice)), '3', '', '2026-01-15']);
const inputs = (scene: Scene) => Object.fromEntries(scene.dice.some(3, () => [word(scene), typed(scene)]));

function over(scene: Scene) {
  const first = scene.position();
  const near = { ...first, character: first.character + scene.dice.below(12) };
  const ends = [first, scene.dice.pick([first, near, scene.position()])];
  const [start, end] = ends.sort((a, b) => a.line - b.line || a.character - b.character);
  return { ...whole(scene), range: { start, end } };
}

function action(scene: Scene) {
  const { dice } = scene;
  return dice.pick([
    { kind: 'follow', uri: scene.otherUri() },
    { kind: 'inputs', uri: scene.uri, inputs: inputs(scene) },
    { kind: 'set', key: word(scene), text: typed(scene), dragged: dice.oneIn(2) },
    { kind: 'set', key: word(scene), text: typed(scene) },
    { kind: 'add-row', subtable: word(scene) },
    { kind: 'remove-row', subtable: word(scene), row: dice.below(5) },
    { kind: 'scenario', name: dice.pick([word(scene), undefined]) },
    { kind: 'reset' },
    { kind: 'edit-form', on: !dice.oneIn(4) },
    { kind: 'result', name: word(scene) },
    { kind: 'axis', key: word(scene) },
    { kind: 'fold', id: word(scene), open: dice.oneIn(2) },
  ]);
}

export const REQUESTS: Record<string, (scene: Scene) => object> = {
  'textDocument/hover': at,
  'textDocument/completion': at,
  'textDocument/signatureHelp': at,
  'textDocument/definition': at,
  'textDocument/documentHighlight': at,
  'textDocument/prepareRename': at,
  'textDocument/references': (scene) => ({ ...at(scene), context: { includeDeclaration: scene.dice.oneIn(2) } }),
  'textDocument/rename': (scene) => ({ ...at(scene), newName: scene.dice.pick(['fresh', 'Z9', word(scene)]) }),
  'textDocument/selectionRange': (scene) => ({ ...whole(scene), positions: scene.dice.some(3, scene.position) }),
  'textDocument/codeAction': (scene) => ({ ...over(scene), context: { diagnostics: [], triggerKind: 1 } }),
  'textDocument/inlayHint': over,
  'textDocument/semanticTokens/range': over,
  'textDocument/semanticTokens/full': whole,
  'textDocument/documentSymbol': whole,
  'textDocument/foldingRange': whole,
  'textDocument/formatting': (scene) => ({
    ...whole(scene),
    options: { tabSize: scene.dice.pick([0, 2, 4, 1e9]), insertSpaces: scene.dice.oneIn(2) },
  }),
  'workspace/symbol': (scene) => ({ query: word(scene) }),
  'formulascript/untakenBranches': ({ uri }) => ({ uri }),
  'formulascript/publishText': ({ uri, dice }) => ({ uri, oneLine: dice.oneIn(2) }),
  'formulascript/importFormulas': (scene) => ({
    text: scene.dice.some(4, () => `${word(scene)} = ${word(scene)}`).join('\n'),
  }),
  'formulascript/calculators': () => ({}),
  'formulascript/addFormulas': (scene) => ({ folder: word(scene), text: `${word(scene)} = ${word(scene)}` }),
  'formulascript/workbookCells': (scene) => ({ workbook: word(scene) }),
  'formulascript/importWorkbook': (scene) => ({ workbook: 'UEsDBA==', inputs: [word(scene)] }),
  'formulascript/scenarioChoice': ({ uri }) => ({ uri }),
  'formulascript/chooseScenario': (scene) => ({ uri: scene.uri, name: word(scene) }),
  'formulascript/runScenarios': ({ folder, dice, words }) => ({
    folder,
    ids: dice.some(8, () => dice.pick(words)),
    coverage: dice.oneIn(2),
    partialResultToken: 'results',
  }),
  'formulascript/checkBeforePublishing': ({ uri }) => ({ uri, seconds: 0.05, workDoneToken: 'check' }),
  'formulascript/calculatorFiles': ({ uri }) => ({ uri }),
  'formulascript/publishingPlan': ({ uri }) => ({ uri, seconds: 0.05 }),
  'formulascript/report': ({ uri, dice }) => ({ uri, form: dice.oneIn(2), seconds: 0.05 }),
  'formulascript/preview/subscribe': ({ uri }) => ({ uri }),
  'formulascript/preview/act': action,
  'formulascript/preview/scenario': (scene) => ({
    uri: scene.uri,
    inputs: scene.dice.pick([inputs(scene), undefined]),
  }),
  'formulascript/preview/change': (scene) => {
    const texts = { name: word(scene), type: scene.dice.pick(['number', 'choice', 'date']), min: typed(scene) };
    const draft = { texts, options: [{ label: word(scene), value: typed(scene), sample: '' }] };
    const section = scene.dice.pick(['inputs', 'subtables', 'tables', 'requires']);
    const changes = [{ kind: 'add', section, draft }, { kind: 'remove', section, was: draft }, { kind: 'undo' }];
    return { uri: scene.uri, change: scene.dice.pick(changes) };
  },
  'formulascript/preview/unsubscribe': () => ({}),
};
