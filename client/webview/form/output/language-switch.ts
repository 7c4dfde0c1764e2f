import type { Language } from '../../../../server/src/protocol/form';
import { button, element } from '../../shared/dom';

const LABELS = new Map<Language, string>([
  ['python', 'Python'],
  ['typescript', 'TypeScript'],
]);

export class LanguageSwitch {
  readonly root = element('div', { className: 'switch', role: 'group', ariaLabel: 'Language' });
  private readonly buttons = new Map<Language, HTMLButtonElement>();

  constructor(onChoose: (language: Language) => void) {
    for (const [language, label] of LABELS) {
      this.buttons.set(
        language,
        button(
          label,
          () => {
            onChoose(language);
          },
          'tab',
        ),
      );
    }
    this.root.append(...this.buttons.values());
  }

  show(chosen: Language): void {
    for (const [language, tab] of this.buttons) tab.ariaPressed = String(language === chosen);
  }
}
