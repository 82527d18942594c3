import { Rank } from '../../view/control';
import type { Control } from '../../view/control';

/** iOS and Flutter join the texts of a control with commas, and may show no node for any of them. */
export function nameByPieces(control: Control, joined = control.label): void {
  const pieces = joined.split(', ');
  // A piece that starts in lower case goes on with a sentence.
  if (pieces.length < 2 || (joined === control.label && pieces.some((piece) => /^\p{Ll}/u.test(piece)))) return;
  control.goBy(pieces[0] ?? '', Rank.secondary);
  if (joined !== control.label) control.goBy(pieces.slice(1).join(', '), Rank.doubtful);
  else if (!control.hasInside(({ label }) => label !== ''))
    for (const piece of pieces) control.say(piece, Rank.doubtful);
}
