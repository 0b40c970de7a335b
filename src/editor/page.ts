import { Uri, type ExtensionContext, type Webview } from 'vscode';
import { pageFrame } from '../jobs/html-page';

/** Starts one of the webview's bundles in a frame. */
export function loadPage(webview: Webview, { extensionUri }: ExtensionContext, bundle: 'webview' | 'table'): void {
  const dist = Uri.joinPath(extensionUri, 'dist');
  const address = (ending: string): string => webview.asWebviewUri(Uri.joinPath(dist, bundle + ending)).toString();
  webview.options = { enableScripts: true, localResourceRoots: [dist] };
  const nonce = crypto.randomUUID();
  webview.html = pageFrame('Quern', {
    allowed: { style: `'nonce-${nonce}'`, script: `'nonce-${nonce}'` },
    head: `<meta property="csp-nonce" content="${nonce}">\n<link rel="stylesheet" nonce="${nonce}" href="${address('.css')}">`,
    body: `<script nonce="${nonce}" src="${address('.js')}"></script>`,
  });
}
