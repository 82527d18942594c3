import { hasArea } from '../../page-source';
import { FIELDS, Rank, TOGGLES } from './control';
import type { Control } from './control';
import { fieldLabels, toggleLabels } from './label-places';
import type { Neighbours } from './label-places';

/** A label is drawn close to its control in the page's order too, which keeps the search short on a large screen. */
const REACH = 12;
const LABELLED = [...TOGGLES, ...FIELDS];

/** Names each control by the texts inside it, and each field and toggle by the text beside it. */
export function nameControls(controls: readonly Control[]): void {
  nameByContents(controls);
  const items = controls.filter((it) => !it.isSystemPart && hasArea(it.frame) && (it.isOperable || isText(it)));
  const texts = new Set(items.filter((it) => isText(it) && !it.is(LABELLED)));
  for (const roles of [TOGGLES, FIELDS]) {
    // A label shares its control's scroller, bar or dialog. A toggle's shares its row too, where a field's may be a heading.
    const layers = layersOf(controls, (it) => isLayer(it) || (roles === TOGGLES && isRow(it)));
    for (const [index, item] of items.entries()) {
      if (!item.is(roles)) continue;
      const layer = layers[item.index];
      const near = items
        .slice(Math.max(0, index - REACH), index + REACH)
        .filter((it) => !item.holds(it) && layers[it.index] === layer);
      const rivals = near.filter((it) => it.is(LABELLED));
      nameByNeighbours(item, { texts: near.filter((it) => texts.has(it) && !it.labels), rivals }, layer);
    }
  }
}

/** For each control, by its index, the nearest ancestor that `bounds` it. */
function layersOf(controls: readonly Control[], bounds: (it: Control) => boolean): (Control | undefined)[] {
  const layers: (Control | undefined)[] = [];
  for (const { parent } of controls) layers.push(parent && (bounds(parent) ? parent : layers[parent.index]));
  return layers;
}

const isLayer = (it: Control): boolean => it.isOperable || it.isBar || !!it.dialog || !!it.scrolls;

const isText = (it: Control): boolean =>
  it.roles.has('text') && it.label.trim() !== '' && !it.children.some(({ label }) => label === it.label);

function nameByContents(controls: readonly Control[]): void {
  const parts = new Map<Control, Control[]>();
  for (const part of controls) {
    const { owner, label } = part;
    if (!owner || owner === part || label.trim() === '') continue;
    if (owner !== part.around) {
      owner.goBy(label, Rank.inside);
      continue;
    }
    if (!parts.get(owner)?.push(part)) parts.set(owner, [part]);
  }
  for (const [owner, inside] of parts) {
    // An icon may be a letter of a font of its own.
    const worded = inside.filter(({ label }) => /[\p{L}\p{N}]/u.test(label));
    const first = worded.find(({ role }) => role === 'text') ?? worded[0] ?? inside[0];
    // A native spinner shows its choice in a view inside it.
    if (owner.role === 'select' && owner.value === '' && first && !owner.names.some(({ text }) => text === first.label))
      owner.text ||= owner.value = first.label;
    for (const part of inside) {
      const rank = part === first ? Rank.inside : Rank.secondary;
      owner.goBy(part.label, part.label === owner.value || owner.role === 'slider' ? Rank.doubtful : rank);
    }
    if (owner.role !== 'input') owner.text ||= first?.label ?? '';
  }
}

const isRow = ({ roles }: Control): boolean => roles.get('row') === 'stated';

function nameByNeighbours(control: Control, { texts, rivals }: Neighbours, layer: Control | undefined): void {
  const isAloneInRow = rivals.length === 0 && layer !== undefined && (layer.isOperable || isRow(layer));

  let labels: readonly Control[];
  if (!control.is(TOGGLES)) labels = fieldLabels(control, { texts, rivals });
  else if (isAloneInRow && control.isPassive) labels = texts;
  else labels = toggleLabels(control, { texts, rivals });
  if (labels.length === 0 && isAloneInRow && control.name === '') labels = texts;
  // A toggle with a name of its own may stand beside any text. Only one that repeats the name is surely its label.
  if (control.is(TOGGLES) && control.name !== '' && !labels.some(({ label }) => label === control.name))
    labels = isAloneInRow ? labels : [];

  for (const [index, text] of labels.entries()) {
    control.goBy(text.label, index === 0 ? Rank.beside : Rank.secondary);
    text.labels = control;
    for (let above = text.parent; above && !above.holds(control); above = above.parent)
      if (above.label === text.label) above.labels = control;
    // Chromium joins a field's label and its placeholder into one hint.
    if (control.placeholder.startsWith(`${text.label} `))
      control.goBy(control.placeholder.slice(text.label.length + 1), Rank.part);
  }
}
