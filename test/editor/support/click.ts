import { vi } from 'vitest';

export const PATIENCE_MS = 45_000;
/** For one try at a step that is tried until it takes effect. */
export const TRY = { timeout: 3000 };

/** Clicks, and fails if the element did not get the click: it may have been closed or redrawn in the last moment. */
export async function clickSurely(locator, options) {
  const witness = await locator.evaluateHandle(
    (node) => {
      const [text, witness] = [node.textContent, { isClicked: false }];
      // A list uses the same element for another of its rows.
      const note = () => (witness.isClicked = node.textContent === text);
      node.addEventListener('mouseup', note, { capture: true, once: true });
      return witness;
    },
    undefined,
    options,
  );
  // On a busy machine the time can run out after the click has landed, and a second one would do harm.
  const failure = await locator.click(options).catch((error) => error);
  // A click that reloads or closes its page takes the witness with it.
  const { isClicked } = await witness.jsonValue().catch(() => ({ isClicked: !failure }));
  if (!isClicked) throw failure ?? new Error(`The click did not reach ${locator}.`);
}

/** Clicks again until the element has got a click. */
export const clickPatiently = (locator) => vi.waitFor(() => clickSurely(locator, TRY), PATIENCE_MS);
