/** What one workload measured. */
export interface Report {
  readonly title: string;
  /** A table of details, headings first. */
  readonly rows: readonly (readonly string[])[];
  /** The figure that sums it up. */
  readonly result: string;
  readonly target?: { readonly text: string; readonly met: boolean };
}

/** Measures one thing in a process of its own. Throws if the work was not done correctly. */
export type Workload = () => Promise<Report>;

/** Workloads by name. */
export type Suite = Readonly<Record<string, Workload>>;
