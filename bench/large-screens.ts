import { buildTree, toXml } from '../src/page-source';
import type { NodeDraft, Role } from '../src/page-source';

type Frame = [x: number, y: number, width: number, height: number];
type Attributes = NodeDraft['attributes'];

/** A screen of like rows, of which all but the first few lie below its edge. */
export interface LargeScreen {
  readonly screen: string;
  readonly platform: 'android' | 'ios';
  /** Each row has one control of this role, which goes by the row's name. */
  readonly role: Role;
  readonly row: (name: string, y: number) => NodeDraft[];
  readonly around: (rows: NodeDraft[]) => NodeDraft;
}

const [WIDTH, HEIGHT, ROW_HEIGHT] = [400, 800, 80];
const SCREEN: Frame = [0, 0, WIDTH, HEIGHT];
const TAPPABLE = { clickable: true, focusable: true };
const FLAGS = 'checkable checked clickable focusable focused long-clickable password scrollable selected'.split(' ');

/** With all the attributes that the driver writes, since parsing them is much of the time. */
function android(name: string, [x, y, width, height]: Frame, own: Attributes, children: NodeDraft[] = []): NodeDraft {
  const type = `android.${name}`;
  const flags = Object.fromEntries(FLAGS.map((flag) => [flag, false]));
  const bounds = `[${x},${y}][${x + width},${y + height}]`;
  const usual = { index: 0, package: 'com.example', class: type, text: '', enabled: true, displayed: y < HEIGHT };
  return { type, attributes: { ...usual, ...flags, ...own, bounds }, children };
}

function ios(kind: string, [x, y, width, height]: Frame, own: Attributes, children: NodeDraft[] = []): NodeDraft {
  const type = `XCUIElementType${kind}`;
  const usual = { type, name: own.label, enabled: true, visible: y < HEIGHT, accessible: children.length === 0 };
  return { type, attributes: { ...usual, ...own, x, y, width, height, index: 0, traits: '' }, children };
}

const androidText = (text: string, y: number) => android('widget.TextView', [0, y, 200, 20], { text });
const iosText = (label: string, y: number, x = 0) => ios('StaticText', [x, y, 200, 20], { label, value: label });

const inAndroid = (scroller: string) => (rows: NodeDraft[]) => ({
  type: 'hierarchy',
  attributes: { width: WIDTH, height: HEIGHT },
  children: [android('widget.FrameLayout', SCREEN, {}, [android(scroller, SCREEN, { scrollable: true }, rows)])],
});
const inIos =
  (...kinds: string[]) =>
  (rows: NodeDraft[]) => ({
    type: 'AppiumAUT',
    attributes: {},
    children: ['Application', 'Window', ...kinds].reduceRight((inside, kind) => [ios(kind, SCREEN, {}, inside)], rows),
  });

export const LARGE_SCREENS: readonly LargeScreen[] = [
  {
    screen: 'list',
    platform: 'android',
    role: 'button',
    around: inAndroid('widget.ListView'),
    row: (name, y) => [
      android('widget.LinearLayout', [0, y, WIDTH, ROW_HEIGHT], TAPPABLE, [
        androidText(name, y),
        androidText('In stock', y + 24),
        android('widget.ImageView', [340, y, 40, 40], {}),
      ]),
    ],
  },
  {
    screen: 'form',
    platform: 'android',
    role: 'input',
    around: inAndroid('widget.ScrollView'),
    row: (name, y) => [
      androidText(name, y),
      android('widget.EditText', [0, y + 22, WIDTH, 30], TAPPABLE),
      androidText('Required', y + 56),
      android('widget.Switch', [340, y + 56, 40, 20], { ...TAPPABLE, checkable: true }),
    ],
  },
  {
    screen: 'web page',
    platform: 'android',
    role: 'link',
    around: inAndroid('webkit.WebView'),
    row: (name, y) => [
      androidText('Read about', y),
      android('view.View', [200, y, 200, 20], { ...TAPPABLE, 'content-desc': name }),
      androidText('Posted today', y + 24),
      android('widget.Button', [0, y + 48, 80, 30], { ...TAPPABLE, text: 'Share' }),
    ],
  },
  {
    screen: 'list',
    platform: 'ios',
    role: 'button',
    around: inIos('Table'),
    row: (name, y) => [
      ios('Cell', [0, y, WIDTH, ROW_HEIGHT], {}, [
        iosText(name, y),
        iosText('In stock', y + 24),
        ios('Image', [340, y, 40, 40], {}),
      ]),
    ],
  },
  {
    screen: 'form',
    platform: 'ios',
    role: 'input',
    around: inIos('ScrollView'),
    row: (name, y) => [
      iosText(name, y),
      ios('TextField', [0, y + 22, WIDTH, 30], {}),
      iosText('Required', y + 56),
      ios('Switch', [340, y + 56, 40, 20], { value: 0 }),
    ],
  },
  {
    screen: 'web page',
    platform: 'ios',
    role: 'link',
    around: inIos('WebView', 'Other'),
    row: (name, y) => [
      iosText('Read about', y),
      ios('Link', [200, y, 200, 20], { label: name }, [iosText(name, y, 200)]),
      ios('Button', [0, y + 48, 80, 30], { label: 'Share' }),
    ],
  },
];

const sizeOf = (drafts: readonly NodeDraft[]): number => drafts.reduce((sum, it) => sum + 1 + sizeOf(it.children), 0);

/** A page source with `nodes` nodes in its rows, and the name of the last row. */
export function sourceOf({ row, around }: LargeScreen, nodes: number): { xml: string; lastName: string } {
  const length = Math.round(nodes / sizeOf(row('', 0)));
  const rows = Array.from({ length }, (_, index) => row(`Item ${index + 1}`, index * ROW_HEIGHT));
  return { xml: toXml(buildTree(around(rows.flat()))), lastName: `Item ${length}` };
}
