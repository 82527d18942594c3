import {
  areaOf,
  attribute,
  bottomOf,
  boundsOf,
  childrenOf,
  descendantsOf,
  hasArea,
  rectOf,
} from '../../../page-source';
import type { PageNode, Rect } from '../../../page-source';
import type { Cover } from '../../view/control';
import { quote, shorten } from '../../wording';
import type { Windows } from '../platform-adapter';

export const SYSTEM_UI = 'com.android.systemui';
/** Every keyboard's window has this part, which may be far larger than its keys. */
const INPUT_AREA = 'android:id/inputArea';
const DIALOG_BUTTONS = /:id\/(button\d$|aerr_|permission_)/;
const HOME_SCREENS = /launcher|trebuchet|\.home$/i;
const KEYBOARD_APPS = /inputmethod|honeyboard|swiftkey/;

interface Window {
  readonly node: PageNode;
  readonly app: string;
  readonly frame: Rect;
  readonly isKeyboard: boolean;
  readonly isDialog: boolean;
}

/**
 * A session lists every window, since a pop-up, the keyboard and a banner each have their own. This leaves only those
 * of the app in front in the source, the lowest first, so that no selector finds a key or the clock.
 */
export function sortWindows(source: PageNode): Windows {
  const nodes = childrenOf(source).filter((node) => hasArea(rectOf(node)));
  const screen = boundsOf([source, ...nodes].map(rectOf));
  const windows = nodes.map((node) => windowOf(node, screen, nodes.length > 1));
  const isLarge = ({ frame }: Window): boolean => areaOf(frame) > areaOf(screen) / 2;
  // The server lists the topmost first, and nothing of an app that is behind a dialog or a menu.
  const others = windows.filter(({ isKeyboard }) => !isKeyboard);
  const largest = others.toSorted((a, b) => areaOf(b.frame) - areaOf(a.frame));
  const front =
    others.find((it) => isLarge(it) || it.isDialog) ?? largest.find(({ app }) => app !== SYSTEM_UI) ?? largest[0];
  const own = others.filter(({ app }) => app === front?.app).reverse();
  own.sort((a, b) => Number(isLarge(b)) - Number(isLarge(a)));
  const rest = windows.filter((it) => it.isKeyboard || it.app !== front?.app);
  const app = front?.app || undefined;
  const whose = { app, isHomeScreen: HOME_SCREENS.test(app ?? ''), isEmpty: own.length === 0 };
  // A dump is not a session's, and is read as it stands.
  if (attribute(source, 'width') === undefined || windows.length < 2) return whose;

  const toasts = childrenOf(source).filter((node) => !hasArea(rectOf(node)));
  for (const node of childrenOf(source)) source.removeChild(node);
  for (const node of [...own.map((it) => it.node), ...toasts]) source.appendChild(node);
  const keys = rest.find(({ isKeyboard }) => isKeyboard)?.frame;
  return {
    ...whose,
    keyboard: keys && { ...keys, height: bottomOf(screen) - keys.y },
    tellsKeyboard: true,
    overlays: rest.filter((it) => !it.isKeyboard && !isLarge(it)).map(coverOf),
  };
}

function windowOf(node: PageNode, screen: Rect, hasCompany: boolean): Window {
  const [app, whole, parts] = [attribute(node, 'package') ?? '', rectOf(node), descendantsOf(node)];
  const ids = parts.map((it) => attribute(it, 'resource-id') ?? '');
  const isDialog = ids.some((id) => DIALOG_BUTTONS.test(id));
  const isKeyboard = hasCompany && (KEYBOARD_APPS.test(app) || ids.includes(INPUT_AREA));
  // Such a window may span the screen, and take touches only where it shows something.
  const isSparse = isKeyboard || (app === SYSTEM_UI && areaOf(whole) > areaOf(screen) / 2);
  if (!isSparse) return { node, app, isKeyboard, isDialog, frame: whole };
  const shown = parts.filter((it) => attribute(it, 'clickable') === 'true' || wordsOf(it) !== '').map(rectOf);
  const content = boundsOf(shown.filter((it) => hasArea(it) && (!isKeyboard || areaOf(it) < areaOf(screen) / 2)));
  return { node, app, isKeyboard, isDialog, frame: hasArea(content) ? content : whole };
}

const wordsOf = (node: PageNode): string => attribute(node, 'text') || (attribute(node, 'content-desc') ?? '');

function coverOf({ node, app, frame }: Window): Cover {
  const title = descendantsOf(node).find((it) => attribute(it, 'resource-id') === 'android:id/title');
  const own = app === SYSTEM_UI ? "one of the system's bars" : `a window of ${app}`;
  return { frame, description: title ? `the notification ${quote(shorten(wordsOf(title), 60))}` : own };
}
