import type { Rect } from '../../../page-source';
import { ELEMENT_KEY } from '../../appium/session';
import type { Session } from '../../appium/session';
import type { Controls } from '../../controls/controls';
import { SetupError } from '../../errors';
import type { Query } from '../locators/search';
import type { Dialect } from './dialect';
import type { Found, Surface } from './surface';

type Match = Record<string, string | number | boolean | null | undefined> & { rect?: Rect };

/** The live screen. One command finds the matches and tells their state. */
export class NativeSurface implements Surface {
  readonly kind = 'native';

  constructor(
    private readonly session: Session,
    private readonly dialect: Dialect,
    private readonly controls: Controls,
  ) {}

  /** The XCUITest driver answers a search that failed, for whatever reason, with no matches. */
  get hidesFailures(): boolean {
    return this.session.device.platform === 'ios';
  }

  async find(query: Query, scope?: Found): Promise<Found[]> {
    const { using, value } = query.kind === 'path' ? this.dialect.compile(query.hops, scope !== undefined) : query;
    const matches = await this.session.repeatable((driver) =>
      scope ? driver.findElementsFromElement(scope.id, using, value) : driver.findElements(using, value),
    );
    // These two tell of a stale scope or a dead device.
    if (matches.length === 0 && this.hidesFailures)
      await this.session.repeatable<unknown>((driver) =>
        scope ? driver.getElementRect(scope.id) : driver.getOrientation(),
      );
    return (matches as unknown as Match[]).map((match) => this.found(match));
  }

  private found(match: Match): Found {
    const { session, dialect, controls } = this;
    if (!match.rect) {
      throw new SetupError(
        'The server sent a match without its state.',
        'It must be Appium 2 or later, with the settings "shouldUseCompactResponses" and "elementResponseAttributes" left alone.',
      );
    }
    const id = String(match[ELEMENT_KEY] ?? match.ELEMENT);
    const read = (name: string): string | undefined => match[`attribute/${name}`]?.toString();
    const facts = dialect.facts((name) => read(name) ?? '', match.rect);
    return {
      ...facts,
      id,
      async attribute(name) {
        if (dialect.attributes.includes(name)) return read(name);
        return (
          (await session.repeatable((driver) => driver.getElementAttribute(id, name))) as Match[string]
        )?.toString();
      },
      tap: () => session.send((driver) => driver.elementClick(id)),
      enter: (text, secret) => controls.enter({ id, isEmpty: facts.value === '' || !facts.isInput }, text, secret),
    };
  }
}
