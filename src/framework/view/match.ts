import { test } from './conditions';
import type { Match } from './conditions';
import { Rank } from './control';
import type { Control } from './control';
import { nearest } from './nearest';
import { scopeOf, withoutRepeats } from './repeats';
import { selectorsIn, subjectOf } from './search';
import type { Search } from './search';
import type { View } from './view';

export interface MatchOptions {
  /** Only what lies inside this counts. */
  readonly within?: Control;
  /** For a list: a match is not passed over because another is surer. */
  readonly every?: boolean;
  /** What counts as being on the screen. */
  readonly isShown?: (control: Control) => boolean;
}

/** The controls that a search finds in a view, hidden ones included, in the order of the page. */
export function match(view: View, search: Search, options: MatchOptions = {}): Control[] {
  const matcher = new Matcher(view, options.isShown ?? (({ visible }) => visible));
  const matches = matcher.distinct(search, options.within ?? view.root);
  return (options.every ? matches : matcher.surest(matches)).map(({ control }) => control);
}

class Matcher {
  constructor(
    private readonly view: View,
    private readonly isShown: (control: Control) => boolean,
  ) {}

  distinct(search: Search, scope: Control): Match[] {
    const subject = subjectOf(search);
    const areNodes = subject.every((it) => it.kind === 'selector' || (it.kind === 'condition' && it.is === 'class'));
    return withoutRepeats(this.all(search, scope), areNodes);
  }

  /** A control's own name beats an inferred one. So does a role that the platform states, if that leaves one match. */
  surest(matches: readonly Match[]): Match[] {
    const named = this.bestNamed(matches);
    const stated = named.filter(({ hasInferredRole }) => !hasInferredRole);
    return stated.filter(({ control }) => this.isShown(control)).length === 1 ? stated : named;
  }

  private bestNamed(matches: readonly Match[]): Match[] {
    // A guess does not stand in for a sure match that has yet to be scrolled to.
    const shown = matches.filter(({ control, rank }) => this.isShown(control) && rank < Rank.doubtful);
    const inReach = matches.filter(({ control }) => !control.behind);
    const best = ([shown, inReach].find(({ length }) => length > 0) ?? matches).reduce(
      (least, { rank }) => Math.min(least, rank),
      Infinity,
    );
    return matches.filter(({ rank }) => rank <= best);
  }

  private shown(search: Search, scope: Control): Match[] {
    return this.distinct(search, scope).filter(({ control }) => this.isShown(control));
  }

  private inside(outers: readonly Match[], search: Search): Match[] {
    const isRaw = selectorsIn(search).length > 0;
    const searches = new Map<string, number>();
    const found = outers.flatMap((outer) => {
      const scope = isRaw ? outer.control : scopeOf(outer.control);
      // Equally sure matches with one scope find the same, except that none finds itself. So two of them are enough.
      const key = `${scope.index} ${doubt(outer)}`;
      const count = searches.get(key) ?? 0;
      if (count === 2) return [];
      searches.set(key, count + 1);
      return this.all(search, scope)
        .filter(({ control }) => control !== outer.control)
        .map((inner) => joined(inner, outer));
    });
    return inOrder(found);
  }

  private all(search: Search, scope: Control): Match[] {
    switch (search.kind) {
      case 'condition':
        return this.view.controls
          .slice(scope.index + 1, scope.last + 1)
          .map((it) => test(it, search))
          .filter((it) => it !== undefined);
      case 'selector':
        return this.view
          .select(search, scope)
          .filter((control) => control !== scope)
          .map((control) => ({ control, rank: Rank.own }));
      case 'row':
        return [this.shown(search.first, scope).at(search.index) ?? []].flat();
      case 'nth': {
        const named = this.bestNamed(this.shown(search.first, scope));
        const stated = named.filter(({ hasInferredRole }) => !hasInferredRole);
        return [(stated.length > 0 ? stated : named).at(search.index) ?? []].flat();
      }
      case 'or':
        return inOrder([...this.all(search.first, scope), ...this.all(search.second, scope)]);
      case 'and':
        return both(this.all(search.first, scope), this.all(search.second, scope));
      case 'inside':
        return this.inside(this.all(search.first, scope), search.second);
      case 'has': {
        const hits = new Map(this.all(search.second, scope).map((hit) => [hit.control, hit]));
        return this.all(search.first, scope).flatMap((outer) => {
          const inside = [hits.get(outer.control) ?? [], this.all(search.second, outer.control)].flat();
          const [best] = inside.toSorted((a, b) => a.rank - b.rank);
          return best ? joined(outer, best) : [];
        });
      }
      default: {
        const { kind: side, first, second } = search;
        const candidates = this.distinct(first, scope).map(({ control }) => control);
        const anchors = this.surest(this.distinct(second, scope)).map(({ control }) => control);
        const shown = anchors.filter(this.isShown);
        const found = nearest(side, candidates, shown.length > 0 ? shown : anchors);
        return inOrder(found.map((control) => ({ control, rank: Rank.own })));
      }
    }
  }
}

/** `match`, no surer than `other`, which it was found through. */
const joined = (match: Match, other: Match): Match => ({
  control: match.control,
  rank: Math.max(match.rank, other.rank),
  hasInferredRole: match.hasInferredRole === true || other.hasInferredRole,
});

const doubt = ({ rank, hasInferredRole }: Match): number => rank + (hasInferredRole ? 0.5 : 0);

/** Each control once, by its surest match. */
function inOrder(matches: readonly Match[]): Match[] {
  const sorted = matches.toSorted((a, b) => a.control.index - b.control.index || doubt(a) - doubt(b));
  return sorted.filter(({ control }, index) => control !== sorted[index - 1]?.control);
}

/** What both match: the same node, or else a control and one of its parts, as with a Compose button and its text. */
function both(firsts: readonly Match[], seconds: readonly Match[]): Match[] {
  const [a, b] = [firsts, seconds].map((matches) => new Map(matches.map((it) => [it.control, it])));
  const through = (parts: readonly Match[], wholes?: Map<Control, Match>): Match[] =>
    parts.flatMap((part) => {
      const same = wholes?.get(part.control);
      if (same) return joined(same, part);
      const whole = [part.control.labels, part.control.owner].map((it) => it && wholes?.get(it)).find(Boolean);
      return whole ? joined(whole, { ...part, rank: Math.max(part.rank, Rank.inside) }) : [];
    });
  const all = inOrder([...through(firsts, b), ...through(seconds, a)]);
  const isDirect = ({ control }: Match): boolean => !!a?.has(control) && !!b?.has(control);
  const explained = new Set(all.filter(isDirect).flatMap(({ control }) => [control.labels, control.owner]));
  return all.filter((it) => isDirect(it) || !explained.has(it.control));
}
