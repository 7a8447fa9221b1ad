// The settings form of each of our types, made from its fields.

export interface Field {
  readonly name: string;
  readonly label: string;
  readonly kind: 'text' | 'flag' | 'json';
  readonly required?: boolean;
}

function control({ name, label, kind, required }: Field): string {
  if (kind === 'flag') return `<label><input type="checkbox" name="${name}"> ${label}</label>`;
  if (kind === 'json') return `<label>${label}<textarea name="${name}" rows="8"></textarea></label>`;
  return `<label>${label}<input type="text" name="${name}"${required ? ' required' : ''}></label>`;
}

export const viewOf = (title: string, fields: readonly Field[]): string => `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<title>${title}</title>
<style>
  body { font: 14px system-ui, sans-serif; margin: 16px; max-width: 36em }
  label { display: block; margin-bottom: 12px }
  [type=text], textarea { display: block; box-sizing: border-box; width: 100%; margin-top: 4px; padding: 6px }
</style>
<form onsubmit="return false">
  ${fields.map(control).join('\n  ')}
</form>
<script src="https://assets.adobedtm.com/activation/reactor/extensionbridge/extensionbridge.min.js"></script>
<script>
  const form = document.forms[0];
  const fields = [...form.querySelectorAll('[name]')];

  function read(field) {
    if (field.type === 'checkbox') return field.checked;
    const text = field.value.trim();
    if (field.type !== 'textarea' || /^(%[^%]+%|{{[^}]+}})?$/.test(text)) return text;
    try {
      if (text.startsWith('{')) return JSON.parse(text);
    } catch {}
    field.setCustomValidity('Enter a JSON object, or one data element.');
    return text;
  }

  window.extensionBridge.register({
    init({ settings }) {
      for (const field of fields) {
        const value = settings?.[field.name] ?? '';
        if (field.type === 'checkbox') field.checked = Boolean(value);
        else field.value = typeof value === 'string' ? value : JSON.stringify(value, null, 2);
      }
    },
    validate() {
      for (const field of fields) field.setCustomValidity('');
      fields.forEach(read);
      return form.reportValidity();
    },
    getSettings: () => Object.fromEntries(fields.map((field) => [field.name, read(field)]).filter(([, value]) => value)),
  });
</script>
</html>
`;
