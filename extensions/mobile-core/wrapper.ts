import type { Wrapper } from '../../core/index.js';
import { requireArgument } from '../../core/toolkit/index.js';

/** The cross-platform frameworks that Adobe's SDKs can name in the hub's own state. */
export const WrapperType = {
  /** No framework; the default. */
  NONE: 'N',
  /** React Native. */
  REACT_NATIVE: 'R',
  /** Flutter. */
  FLUTTER: 'F',
  /** Cordova. */
  CORDOVA: 'C',
  /** Unity. */
  UNITY: 'U',
  /** Xamarin. */
  XAMARIN: 'X',
} as const;
/** One of the values of the constant of the same name. */
export type WrapperType = 'N' | 'R' | 'F' | 'C' | 'U' | 'X';

const NAMES = { N: 'None', R: 'React Native', F: 'Flutter', C: 'Cordova', U: 'Unity', X: 'Xamarin' };

export function wrapperOf(type: WrapperType): Wrapper {
  requireArgument(type in NAMES, 'A wrapper type is one of the values of WrapperType.');
  return { type, friendlyName: NAMES[type] };
}
