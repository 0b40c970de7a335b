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

interface PageParts {
  /** The sources of its content security policy: nothing else loads or runs. */
  allowed: { style: string; script: string };
  head: string;
  body: string;
}

/** The frame of every panel and exported page. */
export function pageFrame(title: string, { allowed, head, body }: PageParts): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data: blob:; style-src ${allowed.style}; script-src ${allowed.script}">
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

async function hashSource(text: string): Promise<string> {
  const digest = await crypto.subtle.digest('SHA-256', new TextEncoder().encode(text));
  return `'sha256-${btoa(String.fromCharCode(...new Uint8Array(digest)))}'`;
}

/** A view as one interactive page that needs no other file and no network. The same view gives the same bytes. */
export async function htmlPage(view: View, asset: (path: string) => Uint8Array): Promise<string> {
  const [style, script] = [PAGE_ASSETS.style, PAGE_ASSETS.script].map((path) => new TextDecoder().decode(asset(path)));
  // With no "<" in the data, users' text cannot close the element.
  const data = serializeView(spellView(view, withFlags)).replaceAll('<', '\\u003c');
  return pageFrame(view.title, {
    // The toolkit adds an empty style element, and fills it by script.
    allowed: { style: `${await hashSource(style)} ${await hashSource('')}`, script: await hashSource(script) },
    head: `<style>${style}</style>`,
    body: `<script type="application/json" id="${EMBEDDED_VIEW_ID}">${data}</script>\n<script>${script}</script>`,
  });
}
