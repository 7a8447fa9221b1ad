/** Cycles in a graph of who waits for whom: one for each edge that leads back, so at least one a knot. */
export function findCycles(waitsFor: ReadonlyMap<string, readonly string[]>): string[][] {
  const cycles: string[][] = [];
  const visited = new Set<string>();
  const visit = (name: string, path: readonly string[]): void => {
    if (path.includes(name)) cycles.push(path.slice(path.indexOf(name)));
    if (visited.has(name)) return;
    visited.add(name);
    for (const next of new Set(waitsFor.get(name))) visit(next, [...path, name]);
  };
  for (const name of waitsFor.keys()) visit(name, []);
  return cycles;
}
