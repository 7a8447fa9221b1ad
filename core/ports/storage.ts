/** Text by key, kept between runs. Extensions see it through {@link ExtensionStorage}. */
export interface Storage {
  /** The stored text, or `null` if there is none. */
  get(key: string): Promise<string | null>;
  /** Replaces the text whole, or not at all. */
  set(key: string, text: string): Promise<void>;
  /** Does nothing if the key is absent. */
  remove(key: string): Promise<void>;
  /** Every key, in any order. */
  keys(): Promise<string[]>;
  /**
   * Moves an unreadable entry out of the way, byte for byte, and says where it went.
   * Without this method the hub copies the text to another key.
   */
  setAside?(key: string): Promise<string>;
}
