/** The version of this package, as the hub publishes it in its own shared state. */
export const VERSION: string = '0.1.0';
