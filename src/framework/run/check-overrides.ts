import { nearest } from '../errors';
import type { LoadedProfile } from '../profile/load-profile';
import { declaredIn, screenClasses, screenOffline } from '../ui/catalogue';

/** A shared profile may name an element of the other platform, so every implementation counts. */
export function overrideProblems({ profile, placesOf }: LoadedProfile): string[] {
  const names = Object.keys(profile.locators);
  if (names.length === 0) return [];
  const setting = { platform: profile.platform ?? 'android', locale: 'en' };
  const known = screenClasses().flatMap((type) =>
    declaredIn(screenOffline(type, profile, setting)).flatMap(({ keys }) => keys),
  );
  return names
    .filter((name) => !known.includes(name))
    .map((name) => {
      const guess = nearest(name, known);
      const siblings = [...new Set(known.filter((it) => it.startsWith(name.replace(/[^.]*$/, ''))))];
      const hint = guess
        ? `Did you mean "${guess}"?`
        : name.includes('.') && siblings.length > 0
          ? `Known: ${siblings.join(', ')}.`
          : 'A name is a class and its property.';
      return `${placesOf(['locators', name]).at(-1) ?? ''}  "locators.${name}" names no element. ${hint}`;
    });
}
