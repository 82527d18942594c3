import { bottomOf, boundsOf, rightOf } from '../../page-source';
import type { Rect } from '../../page-source';
import type { Control } from './control';

/** Controls that lie close together, so that a search by place can pass over them all at once. */
export interface Cluster {
  readonly bounds: Rect;
  /** A large cluster has two halves, and no controls of its own. */
  readonly halves: readonly Cluster[];
  readonly controls: readonly Control[];
}

const MOST_CONTROLS = 8;

/** Sorts controls into clusters inside clusters. */
export const clusterOf = (controls: readonly Control[]): Cluster =>
  split(controls.toSorted((a, b) => a.frame.y - b.frame.y || a.frame.x - b.frame.x));

function split(controls: readonly Control[]): Cluster {
  if (controls.length <= MOST_CONTROLS) return { bounds: boundsOf(controls.map(extentOf)), halves: [], controls };
  const middle = Math.floor(controls.length / 2);
  const halves = [controls.slice(0, middle), controls.slice(middle)].map(split);
  return { bounds: boundsOf(halves.map(({ bounds }) => bounds)), halves, controls: [] };
}

/** On Android, what is off the screen may have a negative size. */
const extentOf = ({ frame }: Control): Rect => ({
  x: Math.min(frame.x, rightOf(frame)),
  y: Math.min(frame.y, bottomOf(frame)),
  width: Math.abs(frame.width),
  height: Math.abs(frame.height),
});
