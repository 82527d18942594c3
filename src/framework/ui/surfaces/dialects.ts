import type { Platform } from '../../platform';
import { androidDialect } from './android-dialect';
import type { Dialect } from './dialect';
import { iosDialect } from './ios-dialect';

export const DIALECTS: Record<Platform, Dialect> = { android: androidDialect, ios: iosDialect };
