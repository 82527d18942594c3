import type { DialogContent } from './system-dialog';
import type { Question } from './page/bridge';

/** What sets one make of phone apart. Sizes are in dp or points, upright. */
export interface Model {
  readonly width: number;
  readonly height: number;
  readonly scale: number;
  readonly statusBar: number;
  alert(question: Question): DialogContent;
  locationPrompt(appName: string): DialogContent;
}

const permission = (name: string): string => `com.android.permissioncontroller:id/permission_${name}_button`;

export const MODELS: Record<'android' | 'ios', Model> = {
  android: {
    width: 412,
    height: 915,
    scale: 2,
    statusBar: 24,
    alert: ({ message, canCancel }) => ({
      kind: 'alert',
      message,
      buttons: [
        ...(canCancel ? [{ label: 'CANCEL', id: 'android:id/button2', accepts: false }] : []),
        { label: 'OK', id: 'android:id/button1', accepts: true },
      ],
    }),
    locationPrompt: (appName) => ({
      kind: 'permission',
      message: `Allow ${appName} to access this device’s location?`,
      buttons: [
        { label: 'While using the app', id: permission('allow_foreground_only'), accepts: true },
        { label: 'Only this time', id: permission('allow_one_time'), accepts: true },
        { label: 'Don’t allow', id: permission('deny'), accepts: false },
      ],
    }),
  },
  ios: {
    width: 393,
    height: 852,
    scale: 2,
    statusBar: 54,
    alert: ({ message, canCancel }) => ({
      kind: 'alert',
      message,
      buttons: [...(canCancel ? [{ label: 'Cancel', accepts: false }] : []), { label: 'Ok', accepts: true }],
    }),
    locationPrompt: (appName) => ({
      kind: 'permission',
      message: `Allow “${appName}” to use your location?`,
      buttons: [
        { label: 'Allow Once', accepts: true },
        { label: 'Allow While Using App', accepts: true },
        { label: 'Don’t Allow', accepts: false },
      ],
    }),
  },
};
