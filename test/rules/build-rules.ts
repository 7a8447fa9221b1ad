export const matcher = (key, name, ...values) => ({
  type: 'matcher',
  definition: { key, matcher: name, values },
});
export const group = (logic, ...conditions) => ({ type: 'group', definition: { logic, conditions } });
export const historical = (definition) => ({ type: 'historical', definition });
export const eventWith = (data) => ({ type: 'shop', source: 'cart', data });

/** A file with one rule for each condition, whose consequence has the rule's index as its id. */
export const fileOf = (conditions, detail: object = { on: true }) => ({
  version: 1,
  rules: conditions.map((condition, id) => ({
    condition,
    consequences: [{ id: `${id}`, type: 'probe', detail }],
  })),
});
