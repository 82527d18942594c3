import { call } from '../backend';
import { after, h } from '../dom';
import { button, field, labelled, page, status } from '../parts';
import { t } from '../texts';

const REFRESH_MS = 300;

/** The note stays on the phone. */
export function notesScreen(): HTMLElement[] {
  const note = h('textarea', {
    id: 'note',
    rows: 5,
    placeholder: t('Your note'),
    value: localStorage.getItem('note') ?? '',
  });
  const saved = status();
  const save = (): void => {
    localStorage.setItem('note', note.value);
    saved.textContent = t('Saved');
  };
  return page('Notes', labelled('Your note', note), button('save', 'Save', save), saved);
}

/** The list is kept by the backend, and may be shared with another account. */
export function shoppingListScreen(): HTMLElement[] {
  const [itemField, item] = field('item', 'New item');
  const list = h('div', { id: 'items', role: 'group', ariaLabel: t('Items') });
  const show = (items: string[]): void =>
    list.append(...items.slice(list.childElementCount).map((text) => h('p', { className: 'row' }, text)));

  const add = async (): Promise<void> => {
    show(await call<string[]>('POST /list/items', { text: item.value }));
    item.value = '';
  };
  const follow = async (): Promise<void> => {
    do show((await Promise.all([call<string[]>('GET /list').catch(() => []), after(REFRESH_MS)]))[0]);
    while (list.isConnected);
  };
  void follow();
  return page('Shopping list', h('div', { className: 'inline' }, itemField, button('add', 'Add', add)), list);
}
