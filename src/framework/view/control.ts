import { centreOf, hasArea } from '../../page-source';
import type { Point, Rect, Role } from '../../page-source';

/** How a control came by a name. Where several controls answer to one, the lowest wins. */
export const Rank = {
  own: 0,
  /** One line of its own words, or those words with other white space. */
  part: 1,
  /** The first text inside it. */
  inside: 2,
  /** The text beside it. */
  beside: 3,
  /** A subtitle, or some other text that goes with it. */
  secondary: 4,
  /** What may be a name or may be something else, such as a field's content. */
  doubtful: 5,
} as const;

export interface Name {
  readonly text: string;
  readonly rank: number;
}

/** Something that would get a touch that was meant for what lies under it. */
export interface Cover {
  readonly frame: Rect;
  /** Completes "under ...". */
  readonly description: string;
}

/** Where a tap on a control lands, and what would get it instead if no part of the control is free. */
export interface Aim {
  readonly point: Point;
  readonly cover?: Cover;
  /** The largest part of it that nothing covers. */
  readonly free?: Rect;
}

export const TOGGLES: readonly Role[] = ['checkbox', 'switch', 'radio'];
export const FIELDS: readonly Role[] = ['input', 'select', 'slider'];
const OPERABLE: readonly Role[] = [...TOGGLES, ...FIELDS, 'button', 'link', 'tab'];

/**
 * One thing on the screen. Each node of a page source gives one, so that every id, class and text can still be found; a
 * node that is only a part of a button has no role of its own, and the button as its `owner`. A platform's reader fills
 * it in, and nothing changes it afterwards.
 */
export class Control {
  readonly children: Control[] = [];
  /** Its place in the view's `controls`, and that of the last control inside it. */
  index = 0;
  last = 0;

  role?: Role;
  /** Every role that it answers to, and whether the platform itself says so. */
  readonly roles = new Map<Role, 'stated' | 'inferred'>();
  /** Set by a developer, and never shown. */
  id = '';
  /** The id is one of the platform's own, and says nothing of this control. */
  hasStockId = false;
  /** What `by.id`, `by.accessibilityId` and `by.className` find it by. */
  ids: string[] = [];
  accessibilityIds: string[] = [];
  classes: string[];
  /** What it says itself, leaving aside a field's content. */
  label = '';
  /** What reading it gives: a field's content, or else its words. */
  text = '';
  /** What `by.text` and `by.role` find it by. */
  readonly texts: Name[] = [];
  readonly names: Name[] = [];

  /** What a field, a select or a slider holds. A placeholder does not count. */
  value = '';
  placeholder = '';
  enabled = true;
  /** Absent if it cannot be checked. */
  checked?: boolean;
  selected = false;
  focused = false;
  password = false;

  /** The control that a person operates through it: itself, or the one that it is a part or a mere wrapper of. */
  owner?: Control;
  /** The nearest control that it lies in. */
  around?: Control;
  /** The field or toggle that this text stands beside and names. */
  labels?: Control;
  /** The part that takes its taps, such as a switch's knob. */
  target?: Control;
  /** The texts that it joins into one sentence. Such a control has no node of its own. */
  pieces?: readonly Control[];
  /** A tap on it is handled by what it lies in, as with the switch of a settings row. */
  isPassive = false;
  /** It may mark itself as chosen by being selected, and shows no sign of that until it is. */
  isSelectable = false;
  /** It reports whatever text it was last sent, whether the app got that or not. */
  echoesInput = false;
  /** It is sent its choice as text, like a picker wheel, and opens no list. */
  takesChoice = false;
  /** One wheel of a picker. Its value is the row in its middle. */
  isWheel = false;
  /** A slider that the driver can set, by being sent a share as text. */
  takesShare = false;
  /** A tap on it closes the pop-over that it lies behind. */
  isBackdrop = false;
  /** It is, or lies in, a picker whose value a drag would change. */
  turns = false;
  /** The platform says that this button confirms a dialog or a picker. */
  confirms = false;
  isHeading = false;
  /** What the platform draws for its own ends, such as a scroll bar, the status bar or the keyboard. */
  isSystemPart = false;
  /** The platform says that its children are the rows of a list. */
  isList = false;
  /** It may be a list, on a platform that would not say so. */
  mayBeList = false;
  /** It shows a web page, which is read only once somebody has asked for it. */
  isWebView = false;
  /** It is a part of a web page. */
  isWeb = false;
  /** It keeps touches from what lies under it, whether or not it does anything with them. */
  takesTouches = false;
  /** Among its siblings, the highest is drawn on top. Most toolkits do not say. */
  drawingOrder = 0;
  /** A bar that content scrolls under. */
  isBar = false;
  /** `modal` keeps a person from all else. `maybe` is a web dialog, which does not say. */
  dialog?: 'modal' | 'maybe';
  scrolls?: 'vertically' | 'sideways';
  /** It may not take a drag after all, which would then be a tap on whatever it began on. */
  mayNotScroll = false;

  visible: boolean;
  /** The dialog that hides it. */
  behind?: Control;
  /** Worked out when it is first asked for, since few controls of a view are ever touched. */
  aim = (): Aim => ({ point: centreOf(this.frame) });

  constructor(
    readonly type: string,
    public frame: Rect,
    /** Under the platform's own names. */
    readonly attribute: (name: string) => string | undefined,
    readonly parent?: Control,
  ) {
    this.classes = [type];
    this.visible = hasArea(frame);
    parent?.children.push(this);
  }

  /** Where a tap on it lands. */
  get tap(): Point {
    return this.aim().point;
  }

  /** Whether a person can do something with it. */
  get isOperable(): boolean {
    return this.is(OPERABLE);
  }

  /** The best of its names, if it has any that is more than doubtful. */
  get name(): string {
    if (this.label !== '') return this.label;
    const names = this.names.filter(({ text, rank }) => rank < Rank.doubtful && text !== this.value);
    return names.reduce<Name | undefined>((a, b) => (a && a.rank <= b.rank ? a : b), undefined)?.text ?? '';
  }

  /** Nearest first. */
  get ancestors(): Control[] {
    const above: Control[] = [];
    for (let it = this.parent; it; it = it.parent) above.push(it);
    return above;
  }

  /** In the order of the page. */
  get descendants(): Control[] {
    const below: Control[] = [];
    const visit = (child: Control): void => {
      below.push(child);
      child.children.forEach(visit);
    };
    this.children.forEach(visit);
    return below;
  }

  /** The nearest of its ancestors that fits. */
  findAbove(fits: (it: Control) => unknown): Control | undefined {
    let above = this.parent;
    while (above && !fits(above)) above = above.parent;
    return above;
  }

  /** Whether any of its descendants fits. It looks no further than the first that does. */
  hasInside(fits: (it: Control) => boolean): boolean {
    return this.children.some((child) => fits(child) || child.hasInside(fits));
  }

  is(roles: readonly Role[]): boolean {
    return this.role !== undefined && roles.includes(this.role);
  }

  /** Whether `other` is this or lies inside it. */
  holds(other: Control): boolean {
    return other.index >= this.index && other.index <= this.last;
  }

  /** Makes this its role. It goes on answering to the one that it had. */
  become(role: Role, source: 'stated' | 'inferred' = 'inferred'): void {
    this.role = role;
    this.answerTo(role, source);
  }

  answerTo(role: Role, source: 'stated' | 'inferred' = 'inferred'): void {
    if (this.roles.get(role) !== 'stated') this.roles.set(role, source);
    if (role === 'switch') this.answerTo('checkbox', source);
  }

  /** For a node that only repeats, or is a piece of, a control around or inside it. */
  loseRole(): void {
    this.role = undefined;
    this.roles.clear();
  }

  /** Adds a name, and each of its lines. */
  goBy(text: string, rank: number): void {
    addWithLines(this.names, text, rank);
  }

  /** Adds words that it shows, and each of their lines. */
  say(text: string, rank: number = Rank.own): void {
    addWithLines(this.texts, text, rank);
  }
}

function addWithLines(names: Name[], text: string, rank: number): void {
  if (text !== '') names.push({ text, rank });
  if (!text.includes('\n')) return;
  const lines = text.split('\n').filter((line) => line.trim() !== '');
  for (const [index, line] of lines.entries())
    names.push({ text: line, rank: Math.max(rank, index ? Rank.secondary : Rank.part) });
}

export const isBlankWebView = (it: Control): boolean => it.isWebView && it.visible && it.children.length === 0;

/** The one item of a list of one. */
export const only = <T>(items: readonly T[]): T | undefined => (items.length === 1 ? items[0] : undefined);
