import { QuickInputButtons, window, type QuickPickItem } from 'vscode';

export const BACK = Symbol('back');

export interface Choice<Answer> extends QuickPickItem {
  answer?: Answer;
  /** Has the focus at first. */
  isCurrent?: boolean;
}

export interface Prompt<Answer> {
  title: string;
  placeholder: string;
  canGoBack: boolean;
  /** The choices for what has been typed so far. */
  choices(typed: string): Choice<Answer>[];
}

/** The chosen answer, BACK, or undefined after Escape. */
export async function pick<Answer>(prompt: Prompt<Answer>): Promise<Answer | typeof BACK | undefined> {
  const chosen = await show(prompt, false);
  return chosen === BACK ? BACK : chosen?.[0];
}

/** The same for several answers; `picked` choices start ticked. */
export function pickMany<Answer>(prompt: Prompt<Answer>): Promise<Answer[] | typeof BACK | undefined> {
  return show(prompt, true);
}

function show<Answer>(prompt: Prompt<Answer>, canSelectMany: boolean): Promise<Answer[] | typeof BACK | undefined> {
  const box = window.createQuickPick<Choice<Answer>>();
  const { title, placeholder, canGoBack } = prompt;
  Object.assign(box, { title, placeholder, canSelectMany, ignoreFocusOut: true, items: prompt.choices('') });
  box.buttons = canGoBack ? [QuickInputButtons.Back] : [];
  if (canSelectMany) box.selectedItems = box.items.filter(({ picked }) => picked);
  else {
    const focusCurrent = (): void => {
      const current = box.items.find(({ isCurrent }) => isCurrent);
      if (current) box.activeItems = [current];
    };
    focusCurrent();
    box.onDidChangeValue((typed) => {
      box.items = prompt.choices(typed.trim());
      if (typed === '') focusCurrent();
    });
  }
  return new Promise<Answer[] | typeof BACK | undefined>((resolve) => {
    box.onDidAccept(() => {
      const answers = box.selectedItems.flatMap(({ answer }) => (answer === undefined ? [] : [answer]));
      if (canSelectMany || answers.length > 0) resolve(answers);
    });
    box.onDidTriggerButton(() => resolve(BACK));
    box.onDidHide(() => resolve(undefined));
    box.show();
  }).finally(() => box.dispose());
}
