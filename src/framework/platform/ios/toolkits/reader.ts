import { bottomOf, boundsOf, hasArea } from '../../../../page-source';
import type { Rect } from '../../../../page-source';
import type { Control } from '../../../view/control';
import type { Draft } from '../../../view/view';
import { readFlutterTab } from '../../toolkits/flutter';
import { kindOf, readNode } from './node';
import { readReactNative } from './react-native';
import { readUiKit } from './ui-kit';
import { readWebContent } from './web-view';

/** Reads what XCTest shows. Each node is read by the rules of the toolkit that drew it. */
export function readIos(root: Control): Pick<Draft, 'screen' | 'keyboard' | 'clips'> {
  const all = [root, ...root.descendants];
  const screen = (root.frame = all.find((it) => kindOf(it) === 'Application')?.frame ?? root.frame);
  const visit = (control: Control, isWeb: boolean, previous?: Control): void => {
    readNode(control);
    control.isWeb = isWeb;
    for (const [index, child] of control.children.entries())
      visit(child, isWeb || control.isWebView, control.children[index - 1]);
    if (isWeb) readWebContent(control, previous);
    else for (const read of [readReactNative, readUiKit, readFlutterTab]) read(control);
  };
  visit(root, false);
  const keys = all.find((it) => kindOf(it) === 'Keyboard' && it.visible);
  return {
    screen: hasArea(screen) ? screen : undefined,
    keyboard: keys && keyboardOf(keys, all, screen),
    clips: false,
  };
}

/** The keys lie in a view with the suggestions above them. A form's own bar lies above that, outside the app's window. */
function keyboardOf(keys: Control, all: readonly Control[], screen: Rect): Rect {
  const windowOf = (control: Control): Control | undefined => control.findAbove((it) => kindOf(it) === 'Window');
  const appWindow = all.find((it) => kindOf(it) === 'Window');
  const isOwn = (it: Control): boolean =>
    windowOf(it) !== appWindow && it.frame.y > screen.y && (windowOf(it) === windowOf(keys) || it.isBar);
  const parts = [keys, ...all.filter((it) => it.visible && it.frame.y > keys.frame.y - screen.height / 6 && isOwn(it))];
  for (const part of parts.flatMap((it) => [it, ...it.descendants])) part.isSystemPart = true;
  const { y } = boundsOf(parts.map(({ frame }) => frame));
  return { ...keys.frame, y, height: Math.max(bottomOf(keys.frame), bottomOf(screen)) - y };
}
