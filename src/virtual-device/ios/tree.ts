import { centreOf, containsPoint, hasArea } from '../../page-source';
import type { Rect } from '../../page-source';
import { masked, NativeTree } from '../native-tree';
import type { NativeNode } from '../native-tree';
import type { Role, View } from '../page/read-page';
import type { Phone } from '../phone';
import type { SystemDialog } from '../system-dialog';
import { doneButton } from '../touch';

const TYPES: Partial<Record<Role, string>> = {
  button: 'Button',
  link: 'Link',
  input: 'TextField',
  checkbox: 'Switch',
  switch: 'Switch',
  radio: 'RadioButton',
  text: 'StaticText',
  image: 'Image',
  progress: 'ProgressIndicator',
};

/** Shows the screen as XCTest does: in points, with what is off screen marked invisible, and no system alert. */
export async function readIosScreen(phone: Phone, respectSystemAlerts: boolean): Promise<NativeTree> {
  const { app, screen, appArea, dialog, keyboard } = await phone.look();
  const application = (label: string, children: NativeNode[]): NativeTree =>
    new NativeTree(node('app', 'Application', screen, { label }, children), phone.drawing);
  const isSystemAlert = dialog?.content.kind === 'permission';
  if (!app) return application('SpringBoard', []);
  if (isSystemAlert && respectSystemAlerts) return application('SpringBoard', [dialogNode(dialog, screen)]);

  const covered = dialog !== undefined && !isSystemAlert;
  const views = app.views.map((view) => viewNode(view, covered));
  const page = node('page', 'Other', appArea, { label: app.title, visible: !covered }, views);
  const webView = node('web', 'WebView', appArea, { visible: !covered }, [page]);
  const windows = [node('window', 'Window', screen, {}, covered ? [webView, dialogNode(dialog, screen)] : [webView])];
  if (keyboard) {
    const bar = { ...keyboard, height: doneButton(keyboard).height };
    const keys = { ...keyboard, y: bar.y + bar.height, height: keyboard.height - bar.height };
    const done = node('done', 'Button', doneButton(keyboard), { label: 'Done' });
    const parts = [node('bar', 'Toolbar', bar, { label: 'Toolbar' }, [done]), node('keys', 'Keyboard', keys, {})];
    windows.push(node('input', 'Window', screen, {}, parts));
  }
  return application(app.title, windows);
}

function viewNode(view: View, covered: boolean): NativeNode {
  const { role, rect, shown, text } = view;
  const key = String(view.key);
  const visible = !covered && hasArea(shown) && containsPoint(shown, centreOf(rect));
  const isField = role === 'input' || role === 'select';
  const label = view.label ?? (isField ? undefined : text);
  const values: Partial<Record<Role, string>> = {
    text,
    select: text,
    heading: view.level,
    input: masked(view) || view.placeholder,
    ...Object.fromEntries(['checkbox', 'switch', 'radio'].map((kind) => [kind, view.checked ? '1' : '0'])),
  };
  const children =
    role === 'heading'
      ? [node(`${key}-text`, 'StaticText', rect, { label, value: text, visible })]
      : view.children.map((child) => viewNode(child, covered));
  const type = view.password ? 'SecureTextField' : (TYPES[role] ?? 'Other');
  const attributes = {
    label,
    value: values[role],
    placeholderValue: view.placeholder,
    enabled: !view.disabled,
    visible,
  };
  return { ...node(key, type, rect, attributes, children), view, target: centreOf(hasArea(shown) ? shown : rect) };
}

function dialogNode(dialog: SystemDialog, screen: Rect): NativeNode {
  const { kind, message: label } = dialog.content;
  const layout = dialog.layout(screen);
  const buttons = layout.buttons.map((button) =>
    node(`${dialog.key}-${Buffer.from(button.label).toString('hex')}`, 'Button', button.rect, { label: button.label }),
  );
  if (kind === 'options') return node(dialog.key, 'CollectionView', layout.box, {}, buttons);
  const message = node(`${dialog.key}-text`, 'StaticText', layout.message, { label, value: label });
  return node(dialog.key, 'Alert', layout.box, { label }, [message, ...buttons]);
}

function node(
  key: string,
  kind: string,
  rect: Rect,
  own: NativeNode['attributes'],
  children: NativeNode[] = [],
): NativeNode {
  const type = `XCUIElementType${kind}`;
  const label = own.label === '' ? undefined : own.label;
  const [x, y, width, height] = [rect.x, rect.y, rect.width, rect.height].map(Math.round);
  for (const [index, child] of children.entries()) child.attributes.index = index;
  const attributes = { type, name: label, enabled: true, visible: true, ...own, label, x, y, width, height, index: 0 };
  return { key, type, attributes, children, target: centreOf(rect) };
}
