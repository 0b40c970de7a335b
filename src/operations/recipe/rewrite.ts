import { findNodeAtLocation, getNodeValue, parseTree, type Node } from 'jsonc-parser';
import { recipeText, type Recipe } from './recipe';

/** A valid recipe's text with other steps and another reading. All else stays as it was written. */
export function rewrittenRecipe(text: string, { read, steps }: Pick<Recipe, 'read' | 'steps'>): string {
  const fresh = recipeText({ sources: [], read, steps });
  const nodeIn = (content: string, key: string): Node | undefined =>
    findNodeAtLocation(parseTree(content) as Node, [key]);
  const valueOf = (node?: Node): string => JSON.stringify(node ? getNodeValue(node) : {});
  return ['steps', 'read'].reduce((content, key) => {
    const [before, now] = [nodeIn(content, key), nodeIn(fresh, key)];
    if (valueOf(before) === valueOf(now)) return content;
    const value = now ? fresh.slice(now.offset, now.offset + now.length) : '{}';
    if (before) return content.slice(0, before.offset) + value + content.slice(before.offset + before.length);
    const at = nodeIn(content, 'steps')?.parent?.offset;
    return `${content.slice(0, at)}"${key}": ${value},\n  ${content.slice(at)}`;
  }, text);
}
