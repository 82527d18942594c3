import { Device, testObject } from '#tandem';

const LOCALES: Record<string, string> = { English: 'en-GB', German: 'de-DE' };

/** What a person does to the phone rather than in the app. */
@testObject()
export class PhoneTest {
  constructor(private readonly device: Device) {}

  restartApp(): Promise<void> {
    return this.device.restartApp();
  }

  leaveAppAndReturn(): Promise<void> {
    return this.device.background(500);
  }

  setLanguage(language: string): Promise<void> {
    return this.device.setLocale(LOCALES[language] ?? language);
  }
}
