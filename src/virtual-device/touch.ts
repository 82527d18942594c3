import { setTimeout as sleep } from 'node:timers/promises';
import { z } from 'zod';
import { containsPoint } from '../page-source';
import type { Point } from '../page-source';
import { charge } from './costs';
import { coast } from './page/input';
import type { Phone } from './phone';

/** Where a finger is, `at` milliseconds into its actions. */
type Sample = Point & { readonly at: number };

const SLOP = 8;
const FRAME_MS = 40;
const FLING_WINDOW_MS = 100;
const FLING_MIN_SPEED = 0.1;
const COAST_MS = 300;

const duration = z.number().min(0).default(0);
const Finger = z.object({
  type: z.literal('pointer'),
  actions: z.array(
    z.discriminatedUnion('type', [
      z.object({
        type: z.literal('pointerMove'),
        x: z.number(),
        y: z.number(),
        duration,
        origin: z.literal('viewport').optional(),
      }),
      z.object({ type: z.literal('pause'), duration }),
      z.object({ type: z.enum(['pointerDown', 'pointerUp']) }),
    ]),
  ),
});

export function tap(phone: Phone, point: Point): Promise<void> {
  return stroke(phone, [[{ ...point, at: 0 }]]);
}

/** Plays the W3C actions of one finger, or of two that keep step. `unit` is the number of their coordinates in a dp or point. */
export async function perform(phone: Phone, actions: unknown, unit: number): Promise<void> {
  const [first, second] = z.tuple([Finger, Finger.optional()]).parse(actions);
  const paths = pathsOf(phone, first, unit);
  const others = second && pathsOf(phone, second, unit);
  const timesOf = (all: Sample[][]): string => JSON.stringify(all.map((path) => path.map(({ at }) => at)));
  if (others && (paths.length > 1 || timesOf(others) !== timesOf(paths)))
    throw new Error('The virtual device implements two fingers only if they keep step');
  await stroke(phone, paths, others?.[0]);
}

/** One path for each time that the finger comes down. */
function pathsOf(phone: Phone, { actions }: z.infer<typeof Finger>, unit: number): Sample[][] {
  const paths: Sample[][] = [];
  let finger: Sample = { x: 0, y: 0, at: 0 };
  let path: Sample[] | undefined;
  for (const action of actions) {
    if (action.type === 'pointerDown') {
      path = [finger];
    } else if ('duration' in action) {
      const from = finger;
      const to = action.type === 'pause' ? from : { x: action.x / unit, y: action.y / unit };
      if (!containsPoint(phone.screen, to)) throw new Error(`(${to.x * unit}, ${to.y * unit}) is off the screen`);
      const frames = Math.max(1, Math.round(action.duration / FRAME_MS));
      for (let frame = 1; frame <= frames; frame++) {
        const part = frame / frames;
        finger = {
          x: from.x + (to.x - from.x) * part,
          y: from.y + (to.y - from.y) * part,
          at: from.at + action.duration * part,
        };
        path?.push(finger);
      }
    } else if (path) {
      paths.push(path);
      path = undefined;
    }
  }
  return paths;
}

/** Gives a touch to whatever is on top where it starts. `beside` is the path of a second finger. */
async function stroke(phone: Phone, paths: Sample[][], beside?: Sample[]): Promise<void> {
  await charge(phone.options, { touch: 1 });
  const path = paths.flat();
  const [first, last] = [path[0], path.at(-1)];
  const { dialog, keyboard, doneButton, banner, snackbar, app, screen, appArea } = await phone.look();
  if (!first || !last || !app || !phone.webView) return;
  const isTap = !beside && Math.hypot(last.x - first.x, last.y - first.y) < SLOP;

  if ([banner, keyboard ? undefined : snackbar].some((it) => it && containsPoint(it.rect, first))) {
    phone.chaos.record('touch on an overlay');
    return;
  }
  if (dialog) {
    const button = dialog.layout(screen).buttons.find(({ rect }) => containsPoint(rect, first));
    if (!isTap) dialog.scroll(first.y - last.y, screen);
    else if (button) dialog.close(button);
    return;
  }
  if (keyboard && containsPoint(keyboard, first)) {
    if (isTap && doneButton && containsPoint(doneButton, first)) await phone.hideKeyboard();
    return;
  }
  if (!containsPoint(appArea, first)) return;

  const { webView } = phone;
  const { scale } = await webView.viewport();
  const inPage = ({ x, y }: Point): Point => ({ x: x / scale, y: (y - appArea.y) / scale });
  const touched = isTap ? await webView.elementAt(inPage(first)) : undefined;
  if (touched && (await phone.showOptions(touched))) return;
  if (isTap) phone.showKeyboardAt(first);

  const began = Date.now() - first.at;
  const sent: Promise<void>[] = [];
  for (const own of paths) {
    for (const [index, sample] of own.entries()) {
      const [points, at] = [[sample, beside?.[index] ?? []].flat().map(inPage), began + sample.at];
      await sleep(at - Date.now());
      // Not awaited one by one: on a busy machine, that would stretch a tap into a long press.
      sent.push(webView.touch(index === 0 ? 'touchStart' : 'touchMove', points, at));
      if (!isTap) await Promise.all(sent);
      if (index === own.length - 1) sent.push(webView.touch('touchEnd', points, at));
    }
  }
  await Promise.all(sent);
  if (isTap && phone.chaos.strikes('snackbar')) phone.overlays.show('snackbar', 'Synced', phone.chaos.briefly());

  const before = path.findLast(({ at }) => at <= last.at - FLING_WINDOW_MS) ?? first;
  const elapsed = Math.max(1, last.at - before.at);
  const speed = { x: (before.x - last.x) / elapsed, y: (before.y - last.y) / elapsed };
  if (Math.hypot(speed.x, speed.y) > FLING_MIN_SPEED) {
    const by = { x: (speed.x * COAST_MS) / scale, y: (speed.y * COAST_MS) / scale };
    // A list that recycles its rows may have dropped the one that was touched.
    const beneath = await webView.elementAt(inPage(first));
    if (beneath) await webView.runOn(beneath, coast, by).catch(() => undefined);
  }
}
