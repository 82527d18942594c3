import { SetupError } from '../../framework/errors';
import { bestLocator, selectorOf } from '../../framework/inspect/best-locator';
import { Reading } from '../../framework/inspect/reading';
import { printable } from '../../framework/report/terminal/progress';
import { counted, quote } from '../../framework/wording';
import { findAll, parsePageSource, parseSelector, rectOf, SelectorError } from '../../page-source';
import type { PageNode } from '../../page-source';
import { chosenProfile, FLAG, parse, PROFILE, table, TEXT } from '../command';
import type { Command } from '../command';
import { liveScreen } from '../live-screen';
import { readPageSource } from '../page-source-file';
import { writeNew } from '../write-new';

/** Finding a locator means searching the whole source several times over. */
const LOCATOR_BUDGET = 300_000;

function matchesOf(reading: Reading, selector: string): PageNode[] {
  try {
    return findAll(reading.snapshot.root, parseSelector(selector));
  } catch (error) {
    throw error instanceof SelectorError ? new SetupError(error.message) : error;
  }
}

export const run: Command = async (args) => {
  const { values, positionals } = parse(args, { ...PROFILE, find: TEXT, json: FLAG, link: TEXT, save: TEXT }, 1);
  const [file] = positionals;
  if (!file === !values.profile)
    throw new SetupError('Give either a page source or --profile.', 'As in: tandem inspect screen.xml');
  const live = file ? '' : await liveScreen(chosenProfile(values.profile), values.link);
  if (values.save && live) writeNew({ [values.save]: live });
  const reading = file ? readPageSource(file) : new Reading(parsePageSource(live));

  const nodes = values.find === undefined ? reading.meaningful() : matchesOf(reading, values.find);
  const affordable = Math.ceil(LOCATOR_BUDGET / (reading.nodes.length + 1));
  const entries = [];
  for (const [index, node] of nodes.entries()) {
    const { type, role, id, label, visible } = reading.describe(node);
    const best = index < affordable ? await bestLocator(reading, node) : undefined;
    const attributes = Object.fromEntries(Array.from(node.attributes, ({ name, value }) => [name, value]));
    const found = best && { locator: best.code, selector: selectorOf(reading, best), brittle: best.isBrittle === true };
    entries.push({
      type,
      role,
      id,
      label: label || (reading.textsIn(node)[0] ?? ''),
      visible,
      rect: rectOf(node),
      ...found,
      attributes,
    });
  }
  if (nodes.length > affordable)
    console.error(
      `Warning: The source is so large that only the first ${affordable} have a locator. Narrow it with --find.`,
    );

  const rows = entries.map(({ role, type, label, visible, locator = '', brittle }) => {
    const notes = [!visible && 'hidden', brittle && 'by position'].filter(Boolean).join(', ');
    const shown = label.length > 40 ? `${label.slice(0, 39)}…` : label;
    return [
      role ?? type.replace(/^XCUIElementType|^.*\./, ''),
      shown && quote(shown),
      `${locator}${notes && `  // ${notes}`}`,
    ];
  });
  const total = values.find === undefined ? counted(rows.length, 'element') : counted(rows.length, 'match', 'matches');
  console.log(values.json ? JSON.stringify(entries, null, 2) : printable(`${table(rows)}\n${total}`.trim()));
  return true;
};
