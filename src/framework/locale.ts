import { SetupError } from './errors';

/** Reads "de", "de-DE" or "de_de" into its one spelling. */
export function parseLocale(written: string): string {
  const locale = written.replaceAll('_', '-');
  if (/^[a-z]{2,3}(-[a-z]{4})?(-([a-z]{2}|\d{3}))?$/i.test(locale)) return new Intl.Locale(locale).baseName;
  throw new SetupError(`Expected a locale such as "de" or "de-DE", but found ${JSON.stringify(written)}.`);
}
