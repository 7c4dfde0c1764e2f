/** A list and a text box with a Back button, which `showQuickPick` and `showInputBox` lack. */
import * as vscode from 'vscode';

export const BACK = Symbol('back');

/** Undefined if the user has given up. */
export type Answer<Value> = Value | typeof BACK | undefined;

/** What a typed text comes to. Without an answer it cannot be accepted, and the message says why. */
export interface Verdict<Value> {
  readonly answer?: Value;
  readonly message?: string;
}

interface ListQuestion {
  readonly title: string;
  readonly placeholder: string;
  readonly canSelectMany?: boolean;
  readonly canGoBack?: boolean;
}

interface TextQuestion<Value> {
  readonly title: string;
  readonly prompt: string;
  readonly value: string;
  judge(text: string): Verdict<Value> | Promise<Verdict<Value>>;
}

/** With nothing ticked, Enter chooses the row that has the focus. */
export function pickFrom<Item extends vscode.QuickPickItem>(
  items: readonly Item[],
  { title, placeholder, canSelectMany = false, canGoBack = false }: ListQuestion,
): Promise<Answer<readonly Item[]>> {
  const list = Object.assign(vscode.window.createQuickPick<Item>(), {
    title,
    placeholder,
    canSelectMany,
    items,
  });
  if (canSelectMany) list.selectedItems = items.filter(({ picked }) => picked);
  return ask(list, canGoBack, () => {
    const chosen = list.selectedItems.length > 0 ? list.selectedItems : list.activeItems;
    return Promise.resolve(chosen.length > 0 ? chosen : undefined);
  });
}

export function askForText<Value>(question: TextQuestion<Value>): Promise<Answer<Value>> {
  const { title, prompt, value } = question;
  const box = Object.assign(vscode.window.createInputBox(), { title, prompt, value });
  const judge = async (isAccepting = false): Promise<Value | undefined> => {
    const text = box.value;
    // An empty box shows the prompt, and no complaint.
    const { answer, message } = text === '' && !isAccepting ? {} : await question.judge(text);
    if (box.value !== text) return undefined;
    const { Info, Error } = vscode.InputBoxValidationSeverity;
    box.validationMessage = message && { message, severity: answer === undefined ? Error : Info };
    return answer;
  };
  box.onDidChangeValue(() => judge());
  void judge();
  return ask(box, true, () => judge(true));
}

/** Stays open until `accept` gives a value. */
function ask<Value>(
  input: vscode.InputBox | vscode.QuickPick<vscode.QuickPickItem>,
  canGoBack: boolean,
  accept: () => Promise<Value | undefined>,
): Promise<Answer<Value>> {
  // The user may look something up in another window.
  input.ignoreFocusOut = true;
  input.buttons = canGoBack ? [vscode.QuickInputButtons.Back] : [];
  return new Promise<Answer<Value>>((resolve) => {
    input.onDidAccept(async () => {
      const value = await accept();
      if (value !== undefined) resolve(value);
    });
    input.onDidTriggerButton(() => {
      resolve(BACK);
    });
    input.onDidHide(() => {
      resolve(undefined);
    });
    input.show();
  }).finally(() => {
    input.dispose();
  });
}
