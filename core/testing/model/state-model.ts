// A shared state as the manual describes it: one list of versions, kept for ever and searched in full.

export type Value = Readonly<Record<string, unknown>> | null;

export interface Version {
  readonly number: number;
  status: 'SET' | 'PENDING';
  value: Value;
}

export class StateModel {
  /** The newest first. */
  readonly versions: Version[] = [];

  /** Adds a pending version, unless there is one at or after `number`. */
  reserve(number: number): Version | undefined {
    const [newest] = this.versions;
    if (newest && newest.number >= number) return undefined;
    const version: Version = { number, status: 'PENDING', value: newest?.value ?? null };
    this.versions.unshift(version);
    return version;
  }

  read(number: number, resolution: 'ANY' | 'LAST_SET'): Version | undefined {
    const counts = (version: Version): boolean => resolution === 'ANY' || version.status === 'SET';
    const oldest = this.versions[this.versions.length - 1];
    return (
      this.versions.find((version) => version.number <= number && counts(version)) ??
      (oldest && counts(oldest) ? oldest : undefined)
    );
  }
}
