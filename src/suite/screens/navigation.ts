import { Screen } from '#tandem';

/** The way back from any screen. */
export abstract class Navigation extends Screen {
  abstract goBack(): Promise<void>;
}
