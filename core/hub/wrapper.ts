/** The cross-platform frameworks that Adobe's SDKs can name in the hub's own state. */
export const WrapperType = {
  NONE: 'N',
  REACT_NATIVE: 'R',
  FLUTTER: 'F',
  CORDOVA: 'C',
  UNITY: 'U',
  XAMARIN: 'X',
} as const;
/** One of the values of the constant of the same name. */
export type WrapperType = 'N' | 'R' | 'F' | 'C' | 'U' | 'X';

export const WRAPPER_NAMES: Readonly<Record<WrapperType, string>> = {
  N: 'None',
  R: 'React Native',
  F: 'Flutter',
  C: 'Cordova',
  U: 'Unity',
  X: 'Xamarin',
};
