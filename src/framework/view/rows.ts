import { hasArea, onOneLine, ROLES } from '../../page-source';
import type { Role } from '../../page-source';
import type { Control } from './control';

/** What a node holds, as far as telling a row goes. */
interface Contents {
  /** The roles in it, a bit for each. */
  readonly shape: number;
  /** How many things it shows. */
  readonly count: number;
  holdsRows: boolean;
}

const bitOf = (role: Role | undefined): number => (role ? 1 << ROLES.indexOf(role) : 0);

/**
 * Rows are what a list holds. Compose, Flutter, React Native and iOS's web content do not say what is a list, so there
 * rows are like things in a column, a grid or a sideways scroller.
 */
export function findRows(controls: readonly Control[]): void {
  const contents = new Map<Control, Contents>();
  const filled = (parent: Control): Control[] => parent.children.filter((it) => contents.has(it));
  const infer = (parent: Control, fits: (it: Control, own: Contents) => boolean): Control[] => {
    const candidates = filled(parent).filter((it) => {
      const own = contents.get(it);
      return own && !own.holdsRows && mayBeRow(it) && fits(it, own);
    });
    if (candidates.length < 2 || parent.around || parent.isOperable) return [];
    return likeOnes(parent, candidates, (it) => contents.get(it)?.shape);
  };

  for (const parent of controls.toReversed()) {
    const inside = parent.children.map((it) => contents.get(it)).filter((it) => it !== undefined);
    const shows =
      parent.role !== undefined && parent.role !== 'image' && !(parent.role === 'text' && inside.length > 0);
    if (parent.isSystemPart || (inside.length === 0 && !shows)) continue;
    const shape = inside.reduce((bits, it) => bits | it.shape, shows ? bitOf(parent.role) : 0);
    const count = Math.max(
      1,
      inside.reduce((sum, it) => sum + it.count, 0),
    );

    if (parent.isList) for (const row of filled(parent)) row.answerTo('row', 'stated');
    else for (const row of infer(parent, (it, own) => it.isOperable || own.count > 1)) row.answerTo('row');
    // Two buttons at the foot of a card do not make the card a list.
    const isRow = (it: Control): boolean =>
      it.roles.has('row') && (parent.isList || (contents.get(it)?.count ?? 0) > 1);
    const holdsRows = parent.children.some(isRow) || inside.some((it) => it.holdsRows);
    contents.set(parent, { shape, count, holdsRows });
  }

  // A row with one text in it, or a list with one row, is told from mere layout only by having nothing else around it.
  let row: Control | undefined;
  for (const parent of controls) {
    if (!row?.holds(parent)) row = parent.roles.has('row') ? parent : undefined;
    const children = row ? [] : filled(parent);
    if (children.length === 0 || children.some(({ roles }) => roles.has('row'))) continue;
    const plain = infer(parent, () => true);
    const [sole] = children;
    const isAlone = sole && parent.mayBeList && parent.children.length === 1 && isCompact(sole, contents.get(sole));
    for (const it of isAlone ? [sole] : plain.length === children.length ? plain : []) it.answerTo('row');
  }
}

const mayBeRow = (it: Control): boolean =>
  !it.roles.has('tab') && (it.is(['button', 'link']) || (!it.role && !it.scrolls && !it.dialog && !it.isHeading));

/** Where at least half of the candidates are alike, all that are as wide as those. */
function likeOnes(parent: Control, candidates: readonly Control[], shapeOf: (it: Control) => unknown): Control[] {
  const isSideways = parent.scrolls === 'sideways' || parent.parent?.scrolls === 'sideways';
  const kindOf = ({ type, frame }: Control): string =>
    `${type} ${Math.round((isSideways ? frame.height : frame.width) / 4)}`;
  const groups = new Map<string, Control[]>();
  for (const it of candidates) {
    const key = `${kindOf(it)} ${String(shapeOf(it))}`;
    if (!groups.get(key)?.push(it)) groups.set(key, [it]);
  }
  const [largest = []] = [...groups.values()].sort((a, b) => b.length - a.length);
  const [first] = largest;
  if (!first || largest.length < 2) return [];
  const rows = candidates.filter((it) => kindOf(it) === kindOf(first));
  const isOneLine = largest.every(({ frame }) => hasArea(frame) && onOneLine(frame, first.frame));
  return largest.length * 2 < rows.length || (isOneLine && !isSideways) ? [] : rows;
}

function isCompact(row: Control, contents: Contents | undefined): boolean {
  return (
    !!contents &&
    (contents.shape & bitOf('text')) !== 0 &&
    !contents.holdsRows &&
    mayBeRow(row) &&
    contents.count < 8 &&
    row.hasInside(({ role, frame }) => !!role && row.frame.height <= 5 * frame.height)
  );
}
