import { bottomOf, boundsOf, hasArea, rightOf } from '../../../../page-source';
import type { Rect } from '../../../../page-source';
import type { Control } from '../../../view/control';
import type { Draft } from '../../../view/view';
import { SYSTEM_UI } from '../windows';
import { readAlert } from './alert';
import { readCompose } from './compose';
import { isFlutterHost, readFlutter } from './flutter';
import { readNode } from './node';
import { readViews } from './views';
import { readWebContent } from './web-view';

/** Reads what UiAutomator shows. Each node is read by the rules of the toolkit that drew it. */
export function readAndroid(root: Control): Pick<Draft, 'screen' | 'clips'> {
  const screen = (root.frame = screenOf(root));
  const windows = root.children;
  const hasApp = windows.some((it) => it.attribute('package') !== SYSTEM_UI);
  const visit = (control: Control, toolkit: (control: Control, screen: Rect) => void): void => {
    readNode(control);
    control.isSystemPart = hasApp && control.attribute('package') === SYSTEM_UI;
    const isWebView = (control.isWebView = control.type === 'android.webkit.WebView');
    control.isWeb = isWebView || toolkit === readWebContent;
    const inner = isWebView ? readWebContent : isFlutterHost(control) ? readFlutter : toolkit;
    for (const child of control.children) visit(child, inner);
    (isWebView ? readWebContent : toolkit)(control, screen);
  };
  for (const window of windows) visit(window, readNative);
  windows.forEach(readAlert);
  for (const [level, window] of windows.filter((it) => !it.isSystemPart && hasArea(it.frame)).entries()) {
    window.takesTouches = level > 0;
    window.drawingOrder = level;
    if (level > 0 && window.hasInside(({ id }) => id.endsWith(':id/parentPanel'))) window.dialog = 'modal';
  }
  return { screen: hasArea(screen) ? screen : undefined, clips: true };
}

/** Views, Compose and React Native mix freely, and their rules do not meet. */
function readNative(control: Control, screen: Rect): void {
  readCompose(control);
  readViews(control, screen);
}

/** The size that the source states leaves the system's bars out, and a dump states none. */
function screenOf(root: Control): Rect {
  const bounds = boundsOf([root, ...root.children].map(({ frame }) => frame));
  return { x: 0, y: 0, width: rightOf(bounds), height: bottomOf(bounds) };
}
