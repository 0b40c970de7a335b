import { Uri, type ExtensionContext, type Webview } from 'vscode';
import { pageFrame } from '../jobs/html-page';

/** Starts one of the webview's bundles in a frame. */
export function loadPage(webview: Webview, { extensionUri }: ExtensionContext, bundle: 'webview' | 'table'): void {
  const dist = Uri.joinPath(extensionUri, 'dist');
  const address = (ending: string): string => webview.asWebviewUri(Uri.joinPath(dist, bundle + ending)).toString();
  webview.options = { enableScripts: true, localResourceRoots: [dist] };
  webview.html = pageFrame('Quern', (nonce) => ({
    head: `<link rel="stylesheet" nonce="${nonce}" href="${address('.css')}">`,
    body: `<script nonce="${nonce}" src="${address('.js')}"></script>`,
  }));
}
