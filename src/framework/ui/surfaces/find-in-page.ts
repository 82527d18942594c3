import type { Condition, Query, Role } from '../locators/search';
import type { Facts } from './surface';

/** Runs inside a web page, so it refers to nothing outside itself. */
export function findInPage(query: Query, scope: Element | null): { element: Element; facts: Facts }[] {
  const roles: Record<Role, string> = {
    text: 'p, span, label, h1, h2, h3, h4, h5, h6',
    button: 'button, [role=button], input[type=submit], input[type=button]',
    link: 'a[href], [role=link]',
    input: 'textarea, input:not([type=checkbox]):not([type=radio]):not([type=submit]):not([type=button])',
    checkbox: 'input[type=checkbox], [role=checkbox], [role=switch]',
    radio: 'input[type=radio], [role=radio]',
    select: 'select',
    image: 'img, [role=img]',
    progress: 'progress, [role=progressbar]',
  };
  const tidy = (text: string | null | undefined): string => (text ?? '').replace(/\s+/g, ' ').trim();
  const textOf = (element: Element): string =>
    tidy((element as HTMLElement).innerText) || tidy(element.getAttribute('aria-label'));
  const below = (parent: Element | Document): Element[] => {
    const shadow = 'shadowRoot' in parent ? Array.from(parent.shadowRoot?.children ?? []) : [];
    return [...shadow, ...Array.from(parent.children)].flatMap((child) => [child, ...below(child)]);
  };

  const fits = (element: Element, condition: Condition): boolean => {
    if ('parts' in condition)
      return condition.parts[condition.is === 'all' ? 'every' : 'some']((part) => fits(element, part));
    const { value } = condition;
    const field = element as Partial<HTMLInputElement>;
    // Every ancestor holds a text too, so only the innermost holder counts.
    const says = (test: (text: string) => boolean): boolean =>
      test(textOf(element)) && !Array.from(element.children).some((child) => test(textOf(child)));
    switch (condition.is) {
      case 'css':
        return element.matches(value);
      case 'role':
        return element.matches(roles[condition.value]);
      case 'id':
        return element.id === value;
      case 'class':
        return element.classList.contains(value);
      case 'accessibility id':
        return element.getAttribute('aria-label') === value;
      case 'named':
        return [
          textOf(element),
          element.getAttribute('aria-label'),
          field.placeholder,
          tidy(field.labels?.[0]?.innerText),
        ].includes(value);
      case 'text':
        return says((text) => text === value);
      case 'text containing':
        return says((text) => text.includes(value));
      case 'text starting with':
        return says((text) => text.startsWith(value));
    }
  };

  let matches: (Element | Document)[] = [scope ?? document];
  if (query.kind === 'selector') {
    const result = document.evaluate(query.value, scope ?? document, null, XPathResult.ORDERED_NODE_SNAPSHOT_TYPE);
    matches = Array.from({ length: result.snapshotLength }, (_, index) => result.snapshotItem(index) as Element);
  }
  for (const { where, has } of query.kind === 'path' ? query.hops : []) {
    matches = Array.from(new Set(matches.flatMap(below))).filter(
      (element) =>
        fits(element, where) && has.every((inner) => [element, ...below(element)].some((it) => fits(it, inner))),
    );
  }

  return (matches as Element[]).map((element) => {
    const field = element as Partial<HTMLInputElement>;
    const { x, y, width, height } = element.getBoundingClientRect();
    const isInput = element.matches(roles.input);
    const value =
      element instanceof HTMLSelectElement
        ? tidy(element.selectedOptions[0]?.label)
        : element.matches('input, textarea')
          ? (field.value ?? '')
          : '';
    const facts: Facts = {
      type: element.localName,
      rect: { x, y, width, height },
      value,
      isInput,
      placeholder: field.placeholder ?? '',
      text: isInput ? value : textOf(element),
      visible: width > 0 && height > 0 && getComputedStyle(element).visibility === 'visible',
      enabled: !element.matches(':disabled, [aria-disabled=true]'),
      checked: element.matches(':checked, [aria-checked=true]'),
      focused: element.matches(':focus'),
      password: field.type === 'password',
      isControl: element.matches('a[href], button, input, select, textarea'),
    };
    return { element, facts };
  });
}
