import { ancestorsOf, bottomOf, rectOf } from '../../../page-source';
import type { PageNode } from '../../../page-source';
import { bestLocator } from '../../inspect/best-locator';
import { Reading } from '../../inspect/reading';
import { counted, quote } from '../../wording';
import { HANDLE } from '../handle';
import type { Handle, Handled, WaitOptions } from '../handle';
import { NotYet } from '../waiting/retry';
import { viewportOf } from '../waiting/viewport';

type Rule = 'unlabelled' | 'small' | 'duplicate';

/** For `toBeAccessible`. */
export interface AccessibilityOptions extends WaitOptions {
  /** For each rule, the elements, widgets, lists or labels that may break it. */
  readonly allow?: Readonly<Partial<Record<Rule, readonly (Handled | string)[]>>>;
}

interface Violation {
  readonly rule: Rule;
  readonly node: PageNode;
  readonly label: string;
  readonly problem: string;
}

const SMALLEST = { android: { size: 48, unit: 'dp' }, ios: { size: 44, unit: 'pt' } };

/** `scale` is the number of the page source's units in a dp or a point. */
function violationsIn(reading: Reading, scale: number, within?: PageNode): Violation[] {
  const { size, unit } = SMALLEST[reading.setting.platform];
  const isControl = (node: PageNode): boolean => reading.describe(node).isControl;
  const controls = reading
    .meaningful()
    .filter(
      (node) =>
        isControl(node) && reading.describe(node).visible && (!within || [node, ...ancestorsOf(node)].includes(within)),
    )
    .map((node) => ({ node, label: (reading.describe(node).label || reading.textsIn(node).join(', ')).trim() }));

  return controls.flatMap(({ node, label }) => {
    const rect = rectOf(node);
    const [width, height] = [rect.width / scale, rect.height / scale].map(Math.round) as [number, number];
    const viewport = reading.snapshot.dialect.clips ? viewportOf([node], reading.snapshot) : undefined;
    const isCut = viewport && (rect.y <= viewport.y || bottomOf(rect) >= bottomOf(viewport));
    // A switch in a row that is tapped as a whole goes by the row's label and size.
    const isPart =
      ancestorsOf(node).some(isControl) && ['checkbox', 'radio'].includes(reading.describe(node).role ?? '');
    const twins = controls.filter(
      (other) =>
        other.label === label &&
        ![...ancestorsOf(node)].includes(other.node) &&
        !ancestorsOf(other.node).includes(node),
    );
    const broken: Record<Rule, string | false> = {
      unlabelled: label === '' && !isCut && 'has no label',
      small: Math.min(width, height) < size && !isCut && `is ${width} x ${height} ${unit}, under ${size}`,
      duplicate: label !== '' && twins.length > 1 && `shares the label ${quote(label)}`,
    };
    return Object.entries(broken).flatMap(([rule, problem]) =>
      problem && !isPart ? { rule: rule as Rule, node, label, problem } : [],
    );
  });
}

/** One try, on what is on the screen now. */
export async function checkAccessibility(
  handle: Handle,
  isScreen: boolean,
  { allow = {} }: AccessibilityOptions,
): Promise<void> {
  const { stage } = handle;
  const snapshot = await stage.snapshot();
  const nodesOf = async (it: Handle): Promise<PageNode[]> =>
    (await it.shown(snapshot)).map((found) => snapshot.nodeOf(found));
  const [within] = isScreen ? [] : await nodesOf(handle);
  if (!isScreen && !within) throw new NotYet('not found', { locator: true });

  const reading = new Reading(snapshot.root);
  const scale =
    stage.setting.platform === 'android'
      ? (await stage.session.mobile<{ displayDensity: number }>('deviceInfo')).displayDensity / 160
      : 1;
  const lines: string[] = [];
  for (const { rule, node, label, problem } of violationsIn(reading, scale, within)) {
    const excuses = (allow[rule] ?? []).map(async (it) =>
      typeof it === 'string'
        ? it === label
        : (await nodesOf(it[HANDLE])).some((allowed) => [node, ...ancestorsOf(node)].includes(allowed)),
    );
    if (!(await Promise.all(excuses)).includes(true))
      lines.push(`\n  ${rule}: ${(await bestLocator(reading, node)).code} ${problem}`);
  }
  if (lines.length > 0) throw new NotYet(`it had ${counted(lines.length, 'fault')}:${lines.join('')}`);
}
