const parsed = new Map<string, Element>();

/** One of VS Code's own icons, from its file's text. As shapes they need no font, which the page's policy would refuse. */
export function iconOf(svg: string): Node {
  const shape = parsed.get(svg) ?? new DOMParser().parseFromString(svg, 'image/svg+xml').documentElement;
  parsed.set(svg, shape);
  shape.setAttribute('class', 'icon');
  shape.setAttribute('aria-hidden', 'true');
  return document.importNode(shape, true);
}
