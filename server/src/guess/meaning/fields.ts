/** A field is a place in a dialog. What its label tells is worked out once, however often it was recorded. */
import { cached } from '../../base/collections';
import type { XmlElement } from '../../xml/tree';
import type { Value } from '../../macro/model';
import type { Labels } from './labels';
import type { Words } from './vocabulary';
import { topicOf, type Topic } from './topics';
import { dialogOf, type Dialog } from './dialogs';
import { headNounOf } from './nouns';

export interface DialogField {
  readonly dialog: Dialog;
  readonly words: Words;
  readonly topic: Topic;
  /** The kind of thing that it would name. */
  readonly noun: string | undefined;
}

/** An element's place in a dialog. */
class DialogSection {
  readonly fields = new Map<string, DialogField>();
  /** By tag and key. Siblings that agree in both are told apart by their position. */
  readonly children = new Map<
    string,
    { all: DialogSection[]; parent: XmlElement | undefined; seen: number }
  >();

  constructor(readonly dialog: Dialog) {}
}

/** Gives the same `DialogField` for the same place in the same dialog. Ask in document order. */
export class Fields {
  private readonly dialogs = new Map<string, DialogSection>();
  /** The element that was asked about last, after its ancestors. */
  private readonly open: { element: XmlElement; section: DialogSection }[] = [];

  constructor(
    private readonly text: string,
    private readonly labels: Labels,
  ) {}

  of(value: Value): DialogField {
    const { dialog, fields } = this.sectionOf(value.element, value.command);
    const name = value.attribute?.name ?? '';
    let field = fields.get(name);
    if (!field) {
      const words = this.labels.ofValue(value);
      fields.set(name, (field = { dialog, words, topic: topicOf(words), noun: headNounOf(words) }));
    }
    return field;
  }

  dialogOf(command: XmlElement): Dialog {
    return this.rootOf(command).dialog;
  }

  private rootOf(command: XmlElement): DialogSection {
    return cached(this.dialogs, command.tag, () => new DialogSection(dialogOf(this.text, command)));
  }

  private sectionOf(element: XmlElement, command: XmlElement): DialogSection {
    const { open } = this;
    let innermost = open.at(-1);
    for (; innermost && innermost.element.end <= element.start; innermost = open.at(-1)) open.pop();
    if (innermost?.element === element) return innermost.section;
    const parent = element === command ? undefined : element.parent;
    const section = parent ? this.childOf(this.sectionOf(parent, command), element) : this.rootOf(command);
    open.push({ element, section });
    return section;
  }

  private childOf({ children, dialog }: DialogSection, element: XmlElement): DialogSection {
    const key = this.labels.keyOf(element);
    const name = key ? `${element.tag} ${this.text.slice(key.start, key.end)}` : element.tag;
    let alike = children.get(name);
    if (!alike) children.set(name, (alike = { all: [], parent: undefined, seen: 0 }));
    alike.seen = alike.parent === element.parent ? alike.seen + 1 : 0;
    alike.parent = element.parent;
    return (alike.all[alike.seen] ??= new DialogSection(dialog));
  }
}
