/** The only way in which the page makes elements. Strings become text nodes, so no text can become markup. */

type Child = Node | string;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<Omit<HTMLElementTagNameMap[Tag], 'innerHTML' | 'outerHTML'>> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** A button that looks like a link, unless it is given another class. */
export function button(label: string, onclick: () => void, className = 'link'): HTMLButtonElement {
  return element('button', { type: 'button', className, onclick }, label);
}

/** A button inside a sentence. A real one would not wrap with the words around it. */
export function inlineButton(label: string, onclick: () => void): HTMLElement {
  const onkeydown = (event: KeyboardEvent): void => {
    if (event.key !== 'Enter' && event.key !== ' ') return;
    event.preventDefault();
    onclick();
  };
  return element('span', { role: 'button', tabIndex: 0, className: 'link', onclick, onkeydown }, label);
}

/** Like "a, b, c and 3 more". */
export function withCommas<Item>(
  items: readonly Item[],
  most: number,
  nodeOf: (item: Item) => Node,
): Child[] {
  const named = items
    .slice(0, most)
    .flatMap((item, index) => (index > 0 ? [', ', nodeOf(item)] : [nodeOf(item)]));
  return items.length > most ? [...named, ` and ${items.length - most} more`] : named;
}

/** Takes any number of children, which `replaceChildren(...)` does not. */
export function setChildren(parent: Element, children: Iterable<Child>): void {
  const fragment = document.createDocumentFragment();
  for (const child of children) fragment.append(child);
  parent.replaceChildren(fragment);
}

/** Shows the element if there is something to put in it. Equal text is left alone, or a screen reader would repeat it. */
export function showIfAny(parent: HTMLElement, ...children: Child[]): void {
  const text = children.map((child) => (typeof child === 'string' ? child : child.textContent)).join('');
  parent.hidden = text === '';
  if (text !== parent.textContent) parent.replaceChildren(...children);
}
