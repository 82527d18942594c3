import * as tandem from '../../framework';
import { declarations } from '../../framework/container/declarations';
import type { Class } from '../../framework/container/declarations';
import { choose } from '../../framework/container/wiring';
import { messageOf } from '../../framework/errors';
import { closestTo } from '../../framework/inspect/closest';
import { PLATFORM_NAMES } from '../../framework/platform';
import type { Profile } from '../../framework/profile/schema';
import type { Capture } from '../../framework/scenario/captures';
import { declaredIn, isScreenClass, screenOffline } from '../../framework/ui/catalogue';
import type { Handle } from '../../framework/ui/handle';
import { List } from '../../framework/ui/lists/list';
import type { Setting } from '../../framework/ui/locators/locator';
import type { Search } from '../../framework/ui/locators/search';
import { Widget } from '../../framework/ui/scope';
import { DIALECTS } from '../../framework/ui/surfaces/dialects';
import { Snapshot } from '../../framework/ui/surfaces/snapshot';
import { visibleOf } from '../../framework/ui/surfaces/surface';
import { indent } from '../../framework/wording';
import { checkSelector, formatSelector, parsePageSource } from '../../page-source';
import { error, warning } from './finding';
import type { Finding } from './finding';

const BRITTLE: [RegExp, string][] = [
  [/^\(*\/[^/]/, 'an absolute XPath'],
  [/@(bounds|x|y|width|height)\b|\brect\.[xy]\b/, 'coordinates'],
  [/@index\b|\.(instance|index)\(|\[-?\d+\].*\[-?\d+\]|^\(.*\)\[\d+\]|position\(\)/, 'a position'],
];

const ownScreens = (): Class[] =>
  [...declarations.keys()].filter((type) => isScreenClass(type) && !Object.values<unknown>(tandem).includes(type));

function elementsOf(contract: Class, profile: Profile, setting: Setting): Handle[] {
  const type = choose(contract, setting);
  return typeof type === 'string'
    ? []
    : declaredIn(screenOffline(type, profile, setting)).filter(({ isInWebView }) => !isInWebView);
}

function selectorsIn(search: Search | undefined): string[] {
  if (!search || search.kind === 'path') return [];
  if (search.kind === 'selector') return [formatSelector(search)];
  return [search.first, ...('second' in search ? [search.second] : [])].flatMap(selectorsIn);
}

/** What can be told from the locators alone. */
export function checkLocators(profile: Profile, setting: Setting): Finding[] {
  const on = `On ${PLATFORM_NAMES[setting.platform]}`;
  return ownScreens().flatMap((contract) =>
    elementsOf(contract, profile, setting).flatMap((element) => {
      try {
        return selectorsIn(element.ownSearch).flatMap((selector) => {
          checkSelector(selector);
          const [, kind] = BRITTLE.find(([pattern]) => pattern.test(selector)) ?? [];
          return kind
            ? warning(`${on}, ${element.description} goes by ${kind}, and breaks when the layout changes.`)
            : [];
        });
      } catch (cause) {
        // An element may be meant for one platform only.
        const text = messageOf(cause);
        return text.includes('There is no locator for') ? warning(text) : error(`${on}, ${element.name}: ${text}`);
      }
    }),
  );
}

/** Holds each screen's locators against the page sources that runs kept of it, newest first. */
export async function checkAgainstCaptures(profile: Profile, captures: readonly Capture[]): Promise<Finding[]> {
  const findings: Finding[] = [];
  for (const contract of ownScreens()) {
    const own = captures.filter(({ screen }) => screen === contract.name);
    const looks = own.map((capture) => ({
      capture,
      elements: elementsOf(contract, profile, capture),
      snapshot: new Snapshot(parsePageSource(capture.source), DIALECTS[capture.platform]),
    }));
    for (const name of new Set(looks.flatMap(({ elements }) => elements.map((it) => it.name)))) {
      const sightings = looks.flatMap((look) =>
        look.elements.filter((it) => it.name === name).map((element) => ({ ...look, element })),
      );
      const finding = await judge(sightings);
      if (finding) findings.push(finding);
    }
  }
  return findings;
}

/** The source on which an element was last looked for decides. Without one, it need only be on any of the screen's. */
async function judge(
  all: readonly { capture: Capture; element: Handle; snapshot: Snapshot }[],
): Promise<Finding | undefined> {
  const exact = all.find(({ capture, element }) => capture.element === element.name);
  const sightings = exact ? [exact] : all;
  const counts = await Promise.all(
    // What only a device can evaluate, or has no locator here, is given the benefit of the doubt.
    sightings.map(({ element, snapshot }) =>
      element.matches(snapshot).then(
        (found) => visibleOf(found).length || Math.min(1, found.length),
        () => 1,
      ),
    ),
  );
  const [{ capture, element, snapshot } = all[0] as (typeof all)[number]] = sightings;
  const mayBeSeveral = element.owner instanceof List || element.owner instanceof Widget;
  if (counts.some((count) => count === 1 || (count > 1 && mayBeSeveral))) return undefined;

  const most = Math.max(...counts);
  const subject = `On ${PLATFORM_NAMES[capture.platform]}, ${element.description}`;
  if (most > 1) return error(`${subject} matches ${most} elements.`);
  const advice = await closestTo(element, snapshot);
  const text = `${subject} matches nothing${exact ? '' : ' in any capture of its screen'}.${advice ? `\n${indent(advice)}` : ''}`;
  return exact ? error(text) : warning(text);
}
