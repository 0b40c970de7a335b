import { window, type ExtensionContext, type LogOutputChannel, type Uri } from 'vscode';
import type { Host } from '../jobs/platform';
import { Drafts } from './check/drafts';
import type { Request } from './request';
import { Reruns } from './results/reruns';
import type { Delivery } from './results/result';
import { Results } from './results/results';
import { SourceWatcher } from './sources/watcher';
import { Memory } from './state/memory';
import type { OpenPanel, StepRunner, WorkServices } from './steps/work-services';
import { Works } from './steps/works';
import { Tables } from './table/tables';

/** What the editor's features share. */
export interface Services extends WorkServices {
  extension: ExtensionContext;
  host: Host;
  /** Created on first use, to keep activation short. */
  readonly log: LogOutputChannel;
  reruns: Reruns;
  drafts: Drafts;
  tables: Tables;
  works: Works;

  /** Runs a request and shows its result. Through this a panel, itself such a result, starts another. */
  run(request: Request, delivery?: Delivery): Promise<{ uri?: Uri } | undefined>;
  /** The panel that has the focus. */
  activePanel?: OpenPanel;
  /** Aborted when the extension shuts down, so that no job outlives it. */
  shutdown: AbortSignal;
}

export function createServices(
  extension: ExtensionContext,
  host: Host,
  runRequest: (services: Services, request: Request, delivery?: Delivery) => ReturnType<Services['run']>,
  stepRunner: (services: Services) => StepRunner,
): Services {
  const memory = new Memory(extension.workspaceState, extension.globalState);
  const results = new Results(memory, extension.storageUri ?? extension.globalStorageUri);
  const sources = new SourceWatcher(memory, results);
  const works = new Works(() => services);
  results.held = () => works.held;
  const shutdown = new AbortController();
  let log: LogOutputChannel | undefined;
  extension.subscriptions.push(works, sources, { dispose: () => shutdown.abort() }, { dispose: () => log?.dispose() });
  const services: Services = {
    extension,
    host,
    get log() {
      return (log ??= window.createOutputChannel('Quern', { log: true }));
    },
    memory,
    results,
    reruns: new Reruns(memory),
    drafts: new Drafts(),
    sources,
    tables: new Tables(),
    works,
    panels: new Set(),
    get steps() {
      return stepRunner(this);
    },
    run(request, delivery) {
      return runRequest(this, request, delivery);
    },
    shutdown: shutdown.signal,
  };
  return services;
}
