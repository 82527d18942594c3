import type { Product } from '../backend/model';
import { h } from './dom';
import type { Child } from './dom';
import { price, t } from './texts';

export function report(error: unknown): void {
  alert(t(error instanceof Error ? error.message : String(error)));
}

export function button(id: string, label: string, action: () => unknown, className = 'primary'): HTMLButtonElement {
  const onclick = (): void => void Promise.resolve().then(action).catch(report);
  return h('button', { id, className, type: 'button', onclick }, t(label));
}

/** The placeholder repeats the label, which is how iOS names a field that has no id of its own. */
export function field(
  id: string,
  label: string,
  properties: Partial<HTMLInputElement> = {},
): [HTMLElement, HTMLInputElement] {
  const input = h('input', { id, placeholder: t(label), autocapitalize: 'off', spellcheck: false, ...properties });
  return [labelled(label, input), input];
}

export const labelled = (label: string, control: HTMLElement): HTMLElement =>
  h('label', { className: 'field' }, h('span', {}, t(label)), control);

export const choice = (label: string, input: HTMLInputElement): HTMLElement =>
  h('label', { className: 'choice' }, h('span', {}, t(label)), input);

export const status = (): HTMLElement => h('p', { id: 'status', className: 'status' });

export function page(title: string, ...content: Child[]): HTMLElement[] {
  const back = button('back', 'Back', () => history.back(), 'back');
  return [h('header', {}, back, h('h1', { id: 'title' }, t(title))), h('main', {}, ...content)];
}

export function productRow({ id, name, size, cents }: Product): HTMLElement {
  const parts = [h('b', {}, name), h('small', {}, size), h('span', {}, price(cents))];
  return h('a', { className: 'product', href: `#/product/${id}` }, ...parts);
}
