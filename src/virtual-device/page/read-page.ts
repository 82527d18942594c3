import type { Rect } from '../../page-source';

type Control = 'button' | 'link' | 'input' | 'checkbox' | 'switch' | 'radio' | 'select';
export type Role = Control | 'text' | 'heading' | 'image' | 'progress' | 'list' | 'dialog' | 'group';

/** What accessibility knows of one piece of the page, in neither platform's dialect. */
export interface View {
  readonly key: number;
  readonly role: Role;
  readonly rect: Rect;
  /** The part of `rect` that no scrolling ancestor cuts off. */
  readonly shown: Rect;
  readonly children: View[];
  readonly text: string;
  readonly id?: string;
  readonly label?: string;
  readonly placeholder?: string;
  readonly level?: string;
  readonly options?: string[];
  readonly disabled?: boolean;
  readonly checked?: boolean;
  readonly focused?: boolean;
  readonly password?: boolean;
  readonly scrollable?: boolean;
}

export interface PageReading {
  readonly title: string;
  readonly scrollable: boolean;
  readonly editing: boolean;
  readonly views: View[];
}

declare global {
  interface Window {
    __keys?: { next: number; ofNode: WeakMap<Node, number>; nodes: Map<number, Node> };
  }
}

/** Runs inside the page, so it refers to nothing outside itself. `top` is the height of the status bar. */
export function readPage(top: number): PageReading {
  const keys = (window.__keys ??= { next: 0, ofNode: new WeakMap<Node, number>(), nodes: new Map<number, Node>() });
  keys.nodes.clear();
  const keyOf = (node: Node): number => {
    const key = keys.ofNode.get(node) ?? ++keys.next;
    keys.ofNode.set(node, key);
    keys.nodes.set(key, node);
    return key;
  };

  const roles: [string, Role][] = [
    ['[role=switch]', 'switch'],
    ['[role=checkbox], input[type=checkbox]', 'checkbox'],
    ['[role=radio], input[type=radio]', 'radio'],
    ['[role=button], button, input[type=submit], input[type=button], input[type=reset]', 'button'],
    ['input, textarea', 'input'],
    ['select', 'select'],
    ['[role=link], a[href]', 'link'],
    ['[role=heading], h1, h2, h3, h4, h5, h6', 'heading'],
    ['[role=img], img:not([alt=""])', 'image'],
    ['[role=progressbar], progress', 'progress'],
    ['[role=list], ul, ol', 'list'],
    ['[role=dialog], [role=alertdialog], dialog', 'dialog'],
  ];
  const screen: Rect = { x: 0, y: top, width: innerWidth, height: innerHeight };
  const onScreen = ({ x, y, width, height }: DOMRect): Rect => ({ x, y: y + top, width, height });
  const cut = (a: Rect, b: Rect): Rect => {
    const [x, y] = [Math.max(a.x, b.x), Math.max(a.y, b.y)];
    const [right, bottom] = [Math.min(a.x + a.width, b.x + b.width), Math.min(a.y + a.height, b.y + b.height)];
    return { x, y, width: right - x, height: bottom - y };
  };
  const tidy = (text: string | null | undefined): string => (text ?? '').replace(/\s+/g, ' ').trim();
  let editing = false;

  const readText = (node: Node, clip: Rect): View[] => {
    const range = document.createRange();
    range.selectNode(node);
    const rect = onScreen(range.getBoundingClientRect());
    const text = tidy(node.textContent);
    return text && rect.width
      ? [{ key: keyOf(node), role: 'text', text, rect, shown: cut(rect, clip), children: [] }]
      : [];
  };

  const read = (node: Node, outerClip: Rect): View[] => {
    if (node.nodeType === Node.TEXT_NODE) return readText(node, outerClip);
    if (!(node instanceof HTMLElement) || node.matches('[aria-hidden=true], [inert]')) return [];
    const style = getComputedStyle(node);
    if (style.display === 'none' || style.visibility !== 'visible') return [];

    const clip = style.position === 'fixed' ? screen : outerClip;
    const rect = onScreen(node.getBoundingClientRect());
    const shown = cut(rect, clip);
    const scrollable =
      (/auto|scroll/.test(style.overflowY) && node.scrollHeight > node.clientHeight) ||
      (/auto|scroll/.test(style.overflowX) && node.scrollWidth > node.clientWidth);
    const assigned = node instanceof HTMLSlotElement ? node.assignedNodes() : [];
    const inside = assigned.length > 0 ? assigned : [...(node.shadowRoot ?? node).childNodes];
    const onlyText = inside.every((child) => child.nodeType === Node.TEXT_NODE) && tidy(node.textContent) !== '';
    const role =
      roles.find(([selector]) => node.matches(selector))?.[1] ?? (onlyText && !scrollable ? 'text' : 'group');

    const field = node as Partial<HTMLInputElement>;
    const labelledBy = document.getElementById(node.getAttribute('aria-labelledby') ?? '');
    const label = tidy(labelledBy?.innerText ?? node.ariaLabel ?? field.labels?.[0]?.innerText ?? field.alt);
    const isContainer = ['group', 'list', 'dialog', 'link'].includes(role);
    const innerClip = style.overflow === 'visible' || node === document.body ? clip : shown;
    const children = isContainer ? inside.flatMap((child) => read(child, innerClip)) : [];
    if (role === 'group' && !node.id && !label && !scrollable && !node.matches('li, [role]')) return children;

    const focused = node.matches(':focus');
    editing ||= focused && role === 'input';
    const select = node instanceof HTMLSelectElement ? node : undefined;
    let text = isContainer && role !== 'link' ? '' : tidy(select ? select.selectedOptions[0]?.label : node.innerText);
    if (role === 'input' || node.matches('input[type=submit], input[type=button]')) text = field.value ?? '';
    return [
      {
        key: keyOf(node),
        role,
        rect,
        shown,
        children,
        text,
        focused,
        scrollable,
        id: node.id || undefined,
        label: label || undefined,
        placeholder: field.placeholder || undefined,
        level: node.ariaLevel ?? /^H(\d)$/.exec(node.tagName)?.[1],
        options: select && [...select.options].map((option) => option.label),
        disabled: node.matches(':disabled, [aria-disabled=true]'),
        checked: node.matches(':checked, [aria-checked=true]'),
        password: field.type === 'password',
      },
    ];
  };

  const root = document.querySelector('dialog:modal, body:not(:has(dialog:modal))');
  const views = root ? read(root, screen) : [];
  const scrollable = (document.scrollingElement?.scrollHeight ?? 0) > innerHeight;
  return { title: document.title, scrollable, editing, views };
}
