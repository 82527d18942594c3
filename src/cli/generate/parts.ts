import {
  bestLocator,
  firstExact,
  inside,
  nth,
  ownWays,
  pathTo,
  refine,
  write,
} from '../../framework/inspect/best-locator';
import type { Written } from '../../framework/inspect/best-locator';
import { isScrollBar } from '../../framework/inspect/reading';
import type { Reading } from '../../framework/inspect/reading';
import { ancestorsOf, childrenOf, descendantsOf } from '../../page-source';
import type { PageNode } from '../../page-source';

export type Kind = 'text' | 'button' | 'link' | 'input' | 'checkbox' | 'radio' | 'select' | 'list';

/** One thing to declare, as one platform shows it. */
export interface Part {
  readonly kind: Kind;
  /** One element, or a list's rows, or a field's element in each row that has it. */
  readonly nodes: readonly PageNode[];
  readonly written: Written;
  /** What it could be named after, the best first. */
  readonly names: readonly string[];
  /** Of a list's row. */
  readonly fields: readonly Part[];
}

const LIST_TYPES = /RecyclerView$|\.(ListView|GridView)$|^XCUIElementType(Table|CollectionView)$/;
const ORDINALS = ['title', 'detail', 'extra'];

function kindOf(reading: Reading, node: PageNode): Kind {
  const { role, isControl, id, label } = reading.describe(node);
  if (role && !['text', 'image', 'progress'].includes(role)) return role as Kind;
  return isControl || /(Btn|Button|[_-]btn|[_-]button)$/.test(id || label) ? 'button' : 'text';
}

/** The largest group of a node's children that are alike, if they make a list. */
function rowsIn(reading: Reading, container: PageNode): PageNode[] {
  const isList = LIST_TYPES.test(container.tagName);
  const shapeOf = (row: PageNode): string =>
    [row, ...descendantsOf(row)].map((it) => `${it.tagName} ${it.getAttribute('resource-id') ?? ''}`).join();
  const groups = new Map<string, PageNode[]>();
  for (const child of childrenOf(container)) {
    const texts = reading.textsIn(child).length;
    const isRow = isList ? texts > 0 || reading.describe(child).label !== '' : texts > 1;
    const hasInput = [child, ...descendantsOf(child)].some((it) => reading.describe(it).role === 'input');
    const key = isList ? child.tagName : shapeOf(child);
    if (isRow && !hasInput && !isScrollBar(child)) groups.set(key, [...(groups.get(key) ?? []), child]);
  }
  const [largest = []] = [...groups.values()].sort((a, b) => b.length - a.length);
  return largest.length >= (isList ? 2 : 3) ? largest : [];
}

async function listPart(reading: Reading, container: PageNode, rows: PageNode[]): Promise<Part> {
  const [first = container] = rows;
  const fields = await fieldsOf(reading, rows);
  const own = [...ownWays(reading, first), write('className', first.tagName)];
  const holding = fields
    .filter(({ written }) => !written.isBrittle)
    .flatMap(({ written }) => own.map((way) => refine(way, 'has', written)));
  const holder = await bestLocator(reading, container);
  const children = childrenOf(container).filter(({ tagName }) => tagName === first.tagName);
  const positions =
    rows.length < children.length
      ? `[${rows.map((row) => `position()=${children.indexOf(row) + 1}`).join(' or ')}]`
      : '';
  const { id } = reading.describe(container);
  const step = [`/${first.tagName}`, `/${first.tagName}[.//*[@text!="" or @label!=""]]`];
  const anchors = [
    ...(/^[\w.:/-]+$/.test(id) ? [`//*[@${reading.setting.platform === 'ios' ? 'name' : 'resource-id'}="${id}"]`] : []),
    `//${container.tagName}`,
  ];
  const candidates = [
    ...[...own, ...holding].flatMap((way) => [way, ...(holder.isBrittle ? [] : [inside(holder, way)])]),
    ...anchors.flatMap((anchor) => step.map((it) => write('xpath', anchor + it))),
  ];
  const byPosition = {
    ...write('xpath', `${pathTo(reading, container)}/${first.tagName}${positions}`),
    isBrittle: true,
  };
  const names = [/recycler|^android:id\/list$/.test(id) ? '' : id, 'rows'];
  return {
    kind: 'list',
    nodes: rows,
    written: (await firstExact(reading, candidates, rows)) ?? byPosition,
    names,
    fields,
  };
}

/** What most rows have exactly one of: by id where there are ids, and otherwise their first texts and their controls. */
async function fieldsOf(reading: Reading, rows: readonly PageNode[]): Promise<Part[]> {
  const meaningful = new Set(reading.meaningful());
  const inner = rows.flatMap(descendantsOf).filter((node) => meaningful.has(node));
  const candidates = new Map<string, { written: Written; kind: Kind; name: string }>();
  for (const node of inner) {
    const { id, role } = reading.describe(node);
    const written =
      id && reading.setting.platform === 'android'
        ? ownWays(reading, node)[0]
        : role && !['text', 'image'].includes(role) && write('role', role);
    if (written)
      candidates.set(written.code, {
        written,
        kind: kindOf(reading, node),
        name: written.code.startsWith('by.id') ? id : '',
      });
  }
  const texts = ORDINALS.map((name, index) => ({
    written: nth(write('role', 'text'), index),
    kind: 'text' as const,
    name,
  }));

  const fields: Part[] = [];
  for (const { written, kind, name } of [...candidates.values(), ...texts]) {
    const found = await Promise.all(rows.map((row) => reading.matches(written, row)));
    const isCovered = written.isBrittle && fields.some((field) => field.kind === 'text' && !field.written.isBrittle);
    if (isCovered || found.some(({ length }) => length > 1) || found.flat().length * 2 < rows.length) continue;
    fields.push({ kind, nodes: found.flat(), written, names: [name], fields: [] });
  }
  return fields;
}

/** A screen's lists, and its meaningful elements outside their rows, in the order of the page. */
export async function partsOf(reading: Reading): Promise<Part[]> {
  const parts: Part[] = [];
  const rows = new Set<PageNode>();
  const meaningful = new Set(reading.meaningful());
  let lastText = '';
  for (const node of reading.nodes) {
    if ([node, ...ancestorsOf(node)].some((it) => rows.has(it))) continue;
    const repeated = rowsIn(reading, node);
    for (const row of repeated) rows.add(row);
    if (repeated.length > 0) parts.push(await listPart(reading, node, repeated));
    if (repeated.length > 0 || !meaningful.has(node)) continue;

    const { id, label, text, role } = reading.describe(node);
    const [kind, written] = [kindOf(reading, node), await bestLocator(reading, node)];
    // An id that several have is no name. The id of what holds it, or the text before a field, may be one.
    const usedId = /^(?:by\.chain\()?by\.id\('(.+?)'\)/.exec(written.code)?.[1];
    const isOwn = written.code.startsWith('by.id') || kind === 'input';
    const names = [
      isOwn ? (usedId ?? '') : '',
      label,
      reading.textsIn(node)[0] ?? '',
      kind === 'input' ? lastText : '',
      id,
      role ?? '',
    ];
    if (kind === 'text' && /^\p{L}/u.test(text)) lastText = text;
    parts.push({ kind, nodes: [node], written, names, fields: [] });
  }
  return parts;
}
