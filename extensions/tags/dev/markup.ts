// Fixed markup. Whatever comes from a package is added by the page, as text.

export const WORKBENCH = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Extension views</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="/style.css">
<script type="module" src="/page/main.js"></script>
<button id="skip">Skip to the view</button>
<header><h1 id="name">Extension views</h1><span id="about" class="hint"></span></header>
<p id="problem" role="alert"></p>
<nav id="components" aria-label="Components"></nav>
<main><h2 id="title" tabindex="-1"></h2><div id="stage"></div></main>
<aside aria-label="Settings and rule">
  <section>
    <h2><label for="settings">Settings</label></h2>
    <div class="buttons">
      <button id="validate">Validate</button>
      <button id="get">Get settings</button>
      <button id="init" title="Give the JSON below to the view">Init view</button>
    </div>
    <textarea id="settings" rows="8" spellcheck="false" placeholder="No settings yet"></textarea>
    <ul id="verdict" class="lines" aria-live="polite"></ul>
  </section>
  <section>
    <h2>Try it in a rule</h2>
    <details>
      <summary>Sample data</summary>
      <label>Data elements<textarea id="elements" rows="5" spellcheck="false">{
  "Page name": "Home",
  "Cart total": 42.5,
  "Signed in": true
}</textarea></label>
      <label>Event<textarea id="event" rows="5" spellcheck="false">{
  "xdm": { "eventType": "commerce.purchases" },
  "data": {}
}</textarea></label>
    </details>
    <div class="buttons"><button id="run" class="primary">Run rule</button></div>
    <ul id="log" class="lines" aria-live="polite"></ul>
    <div id="trial"></div>
  </section>
</aside>
</html>`;

export const TEST_PAGE = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<title>Test page</title>
<script type="module" src="/.workbench/test-page.js"></script>
<body style="font: 14px system-ui">
<p>Test page, with <a id="link" href="#link">a link</a> and a form.</p>
<form id="form"><input id="input" aria-label="Text" size="14"> <button id="button">Submit</button></form>
</body>
</html>`;
