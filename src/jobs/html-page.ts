import { withFlags } from '../core/base/option-names';
import { spellView } from '../core/view/spell-view';
import type { View } from '../core/view/view';
import { EMBEDDED_VIEW_ID, serializeView } from '../protocol';

function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A picture as a tag that needs no other file. `png` must be base64. */
export function imageTag(png: string, width: number, height: number, description: string): string {
  return `<img src="data:image/png;base64,${png}" width="${width}" height="${height}" alt="${escapeHtml(description)}">\n`;
}

/** The frame of every panel and exported page: nothing loads or runs unless it carries the nonce. */
export function pageFrame(title: string, content: (nonce: string) => { head: string; body: string }): string {
  const nonce = crypto.randomUUID();
  const { head, body } = content(nonce);
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data: blob:; style-src 'nonce-${nonce}'; script-src 'nonce-${nonce}'">
<meta property="csp-nonce" content="${nonce}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)}</title>
${head}
</head>
<body>
${body}
</body>
</html>
`;
}

/** The assets that `htmlPage` asks for. */
export const PAGE_ASSETS = { style: 'dist/webview.css', script: 'dist/webview.js' };

/** A view as one interactive page that needs no other file and no network. */
export function htmlPage(view: View, asset: (path: string) => Uint8Array): string {
  const built = (path: string): string => new TextDecoder().decode(asset(path));
  // With no "<" in the data, users' text cannot close the element.
  const data = serializeView(spellView(view, withFlags)).replaceAll('<', '\\u003c');
  return pageFrame(view.title, (nonce) => ({
    head: `<style nonce="${nonce}">${built(PAGE_ASSETS.style)}</style>`,
    body: `<script type="application/json" id="${EMBEDDED_VIEW_ID}">${data}</script>
<script nonce="${nonce}">${built(PAGE_ASSETS.script)}</script>`,
  }));
}
