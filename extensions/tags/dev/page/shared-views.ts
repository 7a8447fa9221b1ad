// The three dialogs that a view can ask its host for. As in Tags, cancelling leaves the promise pending.
import { element, messageOf } from './dom.js';

function dialog(title: string, content: Node[], result?: () => string): Promise<string> {
  const cancel = element('button', { type: 'button', onclick: () => box.close() }, 'Cancel');
  const save = result ? [element('button', { className: 'primary', value: 'save' }, 'Save')] : [];
  const footer = element('div', { className: 'buttons' }, cancel, ...save);
  const form = element('form', { method: 'dialog' }, element('h2', {}, title), ...content, footer);
  const box = element('dialog', { ariaLabel: title }, form);
  box.addEventListener('keydown', (event) => {
    if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) save[0]?.click();
  });
  document.body.append(box);
  box.showModal();
  return new Promise((resolve) => {
    box.addEventListener('close', () => {
      box.remove();
      if (box.returnValue) resolve(result ? result() : box.returnValue);
    });
  });
}

const field = (label: string, control: HTMLElement): HTMLElement => element('label', {}, label, control);

export function openCodeEditor(options?: { code?: string; language?: string }): Promise<string> {
  const code = element('textarea', { value: options?.code ?? '', rows: 18, spellcheck: false, wrap: 'off' });
  const label = `Code (${options?.language ?? 'javascript'})`;
  const hint = element('p', { className: 'hint' }, 'Ctrl+Enter saves. Esc cancels.');
  return dialog('Code editor', [field(label, code), hint], () => code.value);
}

export function openRegexTester(options?: { pattern?: string; flags?: string }): Promise<string> {
  const flags = options?.flags ?? 'i';
  const pattern = element('input', { value: options?.pattern ?? '', spellcheck: false });
  const samples = element('textarea', { rows: 5, spellcheck: false });
  const verdicts = element('ul', { className: 'lines', ariaLive: 'polite' });

  function test(): void {
    try {
      const expression = new RegExp(pattern.value, flags);
      pattern.setCustomValidity('');
      const lines = samples.value.split('\n').filter(Boolean);
      verdicts.replaceChildren(
        ...lines.map((line) =>
          line.search(expression) < 0
            ? element('li', {}, `No match: ${line}`)
            : element('li', { className: 'good' }, `Match: ${line}`),
        ),
      );
    } catch (error) {
      pattern.setCustomValidity(messageOf(error));
      verdicts.replaceChildren(element('li', { className: 'bad' }, messageOf(error)));
    }
  }
  pattern.oninput = samples.oninput = test;
  test();
  const fields = [
    field(`Pattern (flags: ${flags || 'none'})`, pattern),
    field('Samples, one a line', samples),
  ];
  return dialog('Regex tester', [...fields, verdicts], () => pattern.value);
}

export function selectDataElement(dataElements: Record<string, unknown>): Promise<string> {
  const choices = Object.entries(dataElements).map(([name, value]) =>
    element('button', { className: 'choice', value: name }, name, element('code', {}, JSON.stringify(value))),
  );
  const hint = element('p', { className: 'hint' }, 'Add your own under "Sample data".');
  return dialog('Choose a data element', [...choices, hint]);
}
