import {
  CALCULATOR_FILES,
  CHECK_BEFORE_PUBLISHING,
  PUBLISHING_PLAN,
  type CalculatorFiles,
  type CheckSummary,
  type Plan,
} from '@formulascript/server/protocol';
import { CancellationTokenSource, commands, env, Uri, ViewColumn, window, workspace, type WebviewPanel } from 'vscode';
import type { Feature, FeatureHost } from '../../feature.js';
import { withoutLinks } from '../../plain-text.js';
import { followValues } from '../../values-changed.js';
import { pageHtml } from '../preview/page.js';
import { fileMeant } from './check.js';
import { keepPublishedCopy, saveCalculator } from './mark.js';
import type { PublishingRequest, PublishingState } from './messages.js';

const NO_CALCULATOR = 'Open a file of a calculator first. A formula on its own needs a calculator.json beside it.';

const filesAt = ({ client }: FeatureHost, uri: Uri): Promise<CalculatorFiles | null> =>
  client.sendRequest(CALCULATOR_FILES, { uri: uri.toString() });

const causeOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

/** The page that leads from the check, through the changes and what to paste, to the mark. */
class PublishingPage {
  private state: PublishingState = { stage: 'checking' };
  private running: CancellationTokenSource | undefined;

  constructor(
    private readonly host: FeatureHost,
    readonly view: WebviewPanel,
    private readonly uri: Uri,
  ) {
    view.webview.onDidReceiveMessage((request: PublishingRequest) => {
      this.serve(request).catch((error) => this.show({ ...this.state, failure: causeOf(error) }));
    });
    view.onDidDispose(() => this.running?.cancel());
    view.webview.html = pageHtml(view.webview, Uri.joinPath(host.context.extensionUri, 'dist'), 'publish');
  }

  /** Gives whether the list on the page is that of the files as they are. */
  async isCurrent(): Promise<boolean> {
    const { stage, plan } = this.state;
    if (stage !== 'listed' && stage !== 'outdated') return false;
    const isCurrent = plan !== undefined && (await filesAt(this.host, this.uri))?.fingerprint === plan.fingerprint;
    if (plan && plan === this.state.plan && isCurrent !== (this.state.stage === 'listed'))
      this.show({ ...this.state, stage: isCurrent ? 'listed' : 'outdated' });
    return isCurrent;
  }

  private async serve(request: PublishingRequest): Promise<void> {
    const { plan } = this.state;
    if (request.kind === 'ready' && this.running) this.show(this.state);
    else if (request.kind === 'ready' || request.kind === 'again') await this.run();
    else if (request.kind === 'problems') await commands.executeCommand('workbench.panel.markers.view.focus');
    else if (!plan || !(await this.isCurrent())) return;
    else if (request.kind === 'copy') await env.clipboard.writeText(plan.paste[request.index]?.text ?? '');
    else {
      await mark(plan);
      this.show({ stage: 'marked' });
    }
  }

  private async run(): Promise<void> {
    this.running?.cancel();
    const { token } = (this.running = new CancellationTokenSource());
    const { client } = this.host;
    const params = {
      uri: this.uri.toString(),
      seconds: workspace.getConfiguration().get('formulascript.check.seconds'),
    };
    const ask = <T>(method: string): Promise<T | null> =>
      client
        .sendRequest<T | null>(method, params, token)
        .catch((error) => (token.isCancellationRequested ? null : Promise.reject(error)));
    this.show({ stage: 'checking' });
    const checked = await filesAt(this.host, this.uri);
    const check = (await ask<CheckSummary>(CHECK_BEFORE_PUBLISHING)) ?? undefined;
    if (token.isCancellationRequested) return;
    this.show({ stage: 'comparing', check });
    const plan = check?.outcome === 'changed' ? null : await ask<Plan>(PUBLISHING_PLAN);
    if (token.isCancellationRequested) return;
    this.show(
      plan && plan.fingerprint === checked?.fingerprint ? { stage: 'listed', check, plan } : { stage: 'outdated' },
    );
    await this.isCurrent();
  }

  private show(state: PublishingState): void {
    this.state = state;
    void this.view.webview.postMessage(state);
  }
}

async function mark(files: CalculatorFiles): Promise<void> {
  try {
    if (!(await saveCalculator(files))) throw new Error('One of its files could not be saved.');
    await keepPublishedCopy(files);
  } catch (error) {
    throw new Error(`${files.name} was not marked as published. ${causeOf(error)}`, { cause: error });
  }
}

export const publish: Feature = (host) => {
  let page: PublishingPage | undefined;

  const forCalculator =
    (act: (files: CalculatorFiles) => Promise<void> | void) =>
    async (given: unknown): Promise<void> => {
      const uri = fileMeant(given);
      const files = uri && (await filesAt(host, uri));
      if (files) await act(files);
      else void window.showInformationMessage(NO_CALCULATOR);
    };

  function open({ folder, name }: CalculatorFiles): void {
    page?.view.dispose();
    const view = window.createWebviewPanel('formulascript.publish', `Publish ${name}`, ViewColumn.Beside, {
      enableScripts: true,
      // The ticks last while the user looks at a file.
      retainContextWhenHidden: true,
      localResourceRoots: [Uri.joinPath(host.context.extensionUri, 'dist')],
    });
    const opened = (page = new PublishingPage(host, view, Uri.joinPath(Uri.parse(folder), 'calculator.json')));
    view.onDidDispose(() => void (page = page === opened ? undefined : page));
  }

  async function markAlone(files: CalculatorFiles): Promise<void> {
    await mark(files).then(
      () =>
        void window.showInformationMessage(
          withoutLinks(`${files.name} is marked as published. Later edits are compared with it.`),
        ),
      (error) => void window.showErrorMessage(withoutLinks(causeOf(error))),
    );
  }

  return [
    commands.registerCommand('formulascript.publish', forCalculator(open)),
    commands.registerCommand('formulascript.markAsPublished', forCalculator(markAlone)),
    followValues(host.client, async () => void (await page?.isCurrent())),
  ];
};
