// Rules on type, source and action. Each of the events matches five, spread through the file.

const MATCHES = 5;
const EVENTS = 100;

function trigger(id: number): { type: string; source: string; data: Record<string, string> } {
  return {
    type: `com.example.eventType.area${id % 10}`,
    source: `com.example.eventSource.origin${id % 3}`,
    data: { action: `action-${id}`, screen: 'home', user: 'u-1' },
  };
}

const equals = (key: string, value: unknown): object => ({
  type: 'matcher',
  definition: { key, matcher: 'eq', values: [value] },
});

export const events = Array.from({ length: EVENTS }, (_, id) => trigger(id));

export function rulesFile(size: number): object {
  const rules = Array.from({ length: size }, (_, index) => {
    const { type, source, data } = trigger(index % (size / MATCHES));
    const conditions = [equals('~type', type), equals('~source', source), equals('action', data.action)];
    return {
      condition: { type: 'group', definition: { logic: 'and', conditions } },
      consequences: [{ id: `rule-${index}`, type: 'add', detail: { eventdata: { index } } }],
    };
  });
  return { version: 1, rules };
}

export function checkMatches(count: number): void {
  if (count !== MATCHES) throw new Error(`Expected ${MATCHES} matching rules, but got ${count}.`);
}
