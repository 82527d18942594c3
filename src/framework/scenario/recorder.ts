import type { Secrets } from '../secrets';

export interface Evidence {
  readonly title: string;
  readonly mediaType: string;
  readonly body: string | Buffer;
}

/** Gathers what a scenario has to show in the report, until the step that is running hands it to Cucumber. */
export class Recorder {
  private gathered: Evidence[] = [];

  constructor(readonly secrets: Secrets) {}

  attach(title: string, body: string | Buffer, mediaType = 'text/plain'): void {
    this.gathered.push({ title, mediaType, body });
  }

  note(text: string): void {
    this.attach('Note', text);
  }

  /** Masks as late as it can, since a value may turn out to be secret after it was recorded. */
  drain(): Evidence[] {
    return this.gathered.splice(0).map(({ title, mediaType, body }) => ({
      title: this.secrets.mask(title),
      mediaType,
      body: typeof body === 'string' ? this.secrets.mask(body) : body,
    }));
  }
}
