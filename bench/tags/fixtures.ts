import type { Container, ModuleDefinition, Settings } from 'eventhub-runtime/tags';

export const RULES = 100;

type Trigger = (payload: object) => void;

function exporting(exported: unknown): ModuleDefinition {
  return {
    name: 'type',
    script(module) {
      module.exports = exported;
    },
  };
}

/** A container, and a function that fires all its rules and checks what they did. */
export function shop(): { container: Container; fire: () => void } {
  const triggers: Trigger[] = [];
  let sent = 0;
  const correct = ({ page, sku, label }: Settings): boolean =>
    page === 'cart' && sku === 'A1' && label === 'in EUR';
  const settings = { page: '%page%', sku: '%event.detail.sku%', label: 'in %currency%' };
  const modules = {
    'shop/event.js': exporting((_: Settings, trigger: Trigger) => triggers.push(trigger)),
    'shop/constant.js': exporting(({ value }: Settings) => value),
    'shop/condition.js': exporting(correct),
    'shop/action.js': exporting((filled: Settings) => (sent += Number(correct(filled)))),
  };
  const container = {
    buildInfo: {},
    environment: { stage: 'production' },
    company: {},
    property: { settings: {} },
    extensions: { shop: { modules } },
    dataElements: {
      page: { modulePath: 'shop/constant.js', settings: { value: 'cart' } },
      currency: { modulePath: 'shop/constant.js', settings: { value: 'EUR' } },
    },
    rules: Array.from({ length: RULES }, (_, index) => ({
      id: `RL${index}`,
      name: `Rule ${index}`,
      events: [{ modulePath: 'shop/event.js', ruleOrder: 50 }],
      conditions: [{ modulePath: 'shop/condition.js', settings }],
      actions: [{ modulePath: 'shop/action.js', settings }],
    })),
  };

  function fire(): void {
    sent = 0;
    for (const trigger of triggers) trigger({ detail: { sku: 'A1' } });
    if (sent !== RULES) throw new Error(`${sent} of ${RULES} rules did their work.`);
  }
  return { container, fire };
}
