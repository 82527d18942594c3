import { centreOf, hasArea } from '../../page-source';
import type { Rect } from '../../page-source';
import { masked, NativeTree } from '../native-tree';
import type { NativeNode } from '../native-tree';
import type { Role, View } from '../page/read-page';
import type { Phone, Scene } from '../phone';
import type { SystemDialog } from '../system-dialog';

const CLASSES: Record<Role, string> = {
  button: 'android.widget.Button',
  link: 'android.view.View',
  input: 'android.widget.EditText',
  checkbox: 'android.widget.CheckBox',
  switch: 'android.widget.ToggleButton',
  radio: 'android.widget.RadioButton',
  select: 'android.widget.Spinner',
  text: 'android.widget.TextView',
  heading: 'android.widget.TextView',
  image: 'android.widget.Image',
  progress: 'android.widget.ProgressBar',
  list: 'android.widget.ListView',
  dialog: 'android.app.Dialog',
  group: 'android.view.View',
};
const FLAGS = [
  'checkable',
  'checked',
  'clickable',
  'focusable',
  'focused',
  'long-clickable',
  'password',
  'scrollable',
  'selected',
];
const FRAME = 'android.widget.FrameLayout';

/** Shows the screen as UiAutomator does: the active window only, in pixels, without what is off screen. */
export class AndroidScreen {
  private readAtLaunch = 0;

  constructor(private readonly phone: Phone) {}

  async read(): Promise<NativeTree> {
    const scene = await this.phone.look();
    const { width, height } = this.pixels(scene.screen);
    const children = [scene.dialog ? this.dialog(scene.dialog, scene.screen) : this.app(scene)];
    const target = centreOf(scene.screen);
    if (scene.toast) {
      const type = 'android.widget.Toast';
      const attributes = { index: 1, package: 'com.android.settings', class: type, text: scene.toast, displayed: true };
      children.push({ key: 'toast', type, attributes, children: [], target });
    }
    const attributes = { index: 0, class: 'hierarchy', rotation: Number(this.phone.landscape), width, height };
    return new NativeTree({ key: 'root', type: 'hierarchy', attributes, children, target }, this.phone.drawing);
  }

  pixels(rect: Rect): Rect {
    const scaled = (dp: number): number => Math.round(dp * this.phone.model.scale);
    const [x, y] = [scaled(rect.x), scaled(rect.y)];
    return { x, y, width: scaled(rect.x + rect.width) - x, height: scaled(rect.y + rect.height) - y };
  }

  private app({ app, screen, appArea }: Scene): NativeNode {
    if (!app) return this.node('home', FRAME, screen, { package: 'com.android.launcher3' });
    // A WebView builds its tree only once somebody has asked for it.
    const views = this.readAtLaunch === this.phone.launches ? app.views.flatMap((view) => this.view(view)) : [];
    this.readAtLaunch = this.phone.launches;
    const page = this.node(
      'page',
      'android.webkit.WebView',
      appArea,
      { text: app.title, scrollable: app.scrollable },
      views,
    );
    const content = this.node('content', FRAME, appArea, { 'resource-id': 'android:id/content' }, [page]);
    return this.node('window', FRAME, screen, {}, [content]);
  }

  private view(view: View): NativeNode[] {
    const { role, key, shown, label } = view;
    const children = view.children.flatMap((child) => this.view(child));
    if (!hasArea(shown)) return children;
    const checkable = role === 'checkbox' || role === 'switch' || role === 'radio';
    const clickable = checkable || ['button', 'link', 'input', 'select'].includes(role);
    const isField = role === 'input' || role === 'select';
    const attributes = {
      text: role === 'link' ? '' : checkable ? (label ?? view.text) : masked(view),
      'content-desc': isField || checkable ? undefined : role === 'link' ? (label ?? view.text) : label,
      hint: isField ? (label ?? view.placeholder) : undefined,
      'resource-id': view.id,
      checkable,
      clickable,
      focusable: clickable,
      enabled: !view.disabled,
      heading: role === 'heading',
      checked: !!view.checked,
      focused: !!view.focused,
      password: !!view.password,
      scrollable: !!view.scrollable,
    };
    return [{ ...this.node(String(key), CLASSES[role], shown, attributes, children), view }];
  }

  private dialog(dialog: SystemDialog, screen: Rect): NativeNode {
    const { kind, message } = dialog.content;
    const layout = dialog.layout(screen);
    const owner = kind === 'permission' ? { package: 'com.google.android.permissioncontroller' } : {};
    const type = kind === 'options' ? 'android.widget.CheckedTextView' : 'android.widget.Button';
    const parts = layout.buttons.map(({ rect, label, id }) =>
      this.node(`${dialog.key}-${Buffer.from(label).toString('hex')}`, type, rect, {
        ...owner,
        text: label,
        'resource-id': id,
        clickable: true,
      }),
    );
    const messageId =
      kind === 'permission' ? 'com.android.permissioncontroller:id/permission_message' : 'android:id/message';
    const content =
      kind === 'options'
        ? [this.node(`${dialog.key}-list`, CLASSES.list, layout.box, { scrollable: layout.scrollable }, parts)]
        : [
            this.node(`${dialog.key}-text`, CLASSES.text, layout.message, {
              ...owner,
              text: message,
              'resource-id': messageId,
            }),
            ...parts,
          ];
    return this.node(dialog.key, FRAME, layout.box, { ...owner, 'resource-id': 'android:id/content' }, content);
  }

  private node(
    key: string,
    type: string,
    rect: Rect,
    own: NativeNode['attributes'],
    children: NativeNode[] = [],
  ): NativeNode {
    const { x, y, width, height } = this.pixels(rect);
    const attributes = {
      index: 0,
      package: this.phone.options.appId,
      class: type,
      text: '',
      enabled: true,
      ...Object.fromEntries(FLAGS.map((flag) => [flag, false])),
      ...own,
      bounds: `[${x},${y}][${x + width},${y + height}]`,
      displayed: true,
    };
    for (const [index, child] of children.entries()) child.attributes.index = index;
    return { key, type, attributes, children, target: centreOf(rect) };
  }
}
