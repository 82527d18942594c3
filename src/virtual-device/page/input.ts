// Each function here runs inside the page, so it refers to nothing outside itself.
import type { Point } from '../../page-source';

/** Sets a field's text, or picks a select's option by its label, without focusing it. */
export function setValue(key: number, text: string): void {
  const field = window.__keys?.nodes.get(key) as HTMLInputElement | HTMLSelectElement;
  const value =
    field instanceof HTMLSelectElement
      ? [...field.options].find((option) => option.label === text)?.value
      : text.slice(0, field.maxLength < 0 ? undefined : field.maxLength);
  // Through the prototype, because React watches the element's own `value` property and would miss the change.
  Reflect.set(Object.getPrototypeOf(field) as object, 'value', value, field);
  for (const type of ['input', 'change']) field.dispatchEvent(new Event(type, { bubbles: true, composed: true }));
}

export function blur(): void {
  (document.activeElement as HTMLElement | null)?.blur();
}

/** Headless Chromium stops scrolling when the finger lifts; a phone coasts on. */
export function coast(from: Point, by: Point): void {
  const scrolls = (element: Element): boolean =>
    /auto|scroll/.test(getComputedStyle(element).overflow) &&
    (element.scrollHeight > element.clientHeight || element.scrollWidth > element.clientWidth);
  let element = document.elementFromPoint(from.x, from.y);
  while (element && !scrolls(element)) element = element.parentElement;
  (element ?? document.scrollingElement)?.scrollBy({ left: by.x, top: by.y, behavior: 'smooth' });
}
