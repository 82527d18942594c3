import type { Point } from '../../page-source';
import type { Session } from './session';

const DRAG_MS = 240;
const SWIPE_MS = 120;
const TAP_MS = 20;
const PINCH_MS = 480;

const moveTo = ({ x, y }: Point, duration: number): object => ({
  type: 'pointerMove',
  x: Math.round(x),
  y: Math.round(y),
  duration,
});
const pause = (duration: number): object => ({ type: 'pause', duration });

const [DOWN, UP] = [
  { type: 'pointerDown', button: 0 },
  { type: 'pointerUp', button: 0 },
];

function finger(from: Point, moves: object[], id = 'finger'): object {
  return { type: 'pointer', id, parameters: { pointerType: 'touch' }, actions: [moveTo(from, 0), DOWN, ...moves, UP] };
}

function touch(session: Session, from: Point, moves: object[]): Promise<void> {
  return session.send((driver) => driver.performActions([finger(from, moves)]));
}

export const press = (session: Session, at: Point, ms: number): Promise<void> => touch(session, at, [pause(ms)]);

export const tap = (session: Session, at: Point): Promise<void> => press(session, at, TAP_MS);

/** Android counts two taps as one gesture if they are between 40 and 300 ms apart. */
export const doubleTap = (session: Session, at: Point): Promise<void> =>
  touch(session, at, [pause(TAP_MS), UP, pause(80), DOWN, pause(TAP_MS)]);

/** Moves two fingers at once, each along its line. They rest before they lift, so that no zoom runs on. */
export function pinch(session: Session, lines: readonly (readonly [Point, Point])[]): Promise<void> {
  const fingers = lines.map(([from, to], index) => finger(from, [moveTo(to, PINCH_MS), pause(120)], `finger${index}`));
  return session.send((driver) => driver.performActions(fingers));
}

function movesTo(from: Point, to: Point, ms: number): object[] {
  // A pause sends no touch events, so the phone would still see the last speed and fling. A slow last move does.
  const near = { x: to.x - 2 * Math.sign(to.x - from.x), y: to.y - 2 * Math.sign(to.y - from.y) };
  return [moveTo(near, ms), moveTo(to, 120)];
}

/** Content moves no further than the finger. `holdMs` picks a thing up first. */
export const drag = (session: Session, from: Point, to: Point, holdMs = 0): Promise<void> =>
  touch(session, from, [...(holdMs ? [pause(holdMs)] : []), ...movesTo(from, to, DRAG_MS)]);

/** A screenful at about the pace of UiAutomator2's own `scrollGesture`. Android takes the speed of the last 100 ms. */
export const quickDrag = (session: Session, from: Point, to: Point): Promise<void> =>
  touch(session, from, movesTo(from, to, SWIPE_MS));

/** A drag downwards that ends by turning back: Android's bottom sheet closes or springs back by the last move's way. */
export const pull = (session: Session, from: Point, to: Point): Promise<void> =>
  touch(session, from, [moveTo({ ...to, y: to.y + 1 }, DRAG_MS), moveTo(to, 120)]);

export const flick = (session: Session, from: Point, to: Point): Promise<void> =>
  touch(session, from, [moveTo(to, SWIPE_MS)]);
