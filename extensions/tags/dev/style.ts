export const STYLE = `
:root {
  color-scheme: light dark;
  --page: light-dark(#f5f6f8, #14161b);
  --panel: light-dark(#fff, #1d2027);
  --text: light-dark(#1c2028, #e6e8ec);
  --quiet: light-dark(#596170, #a0a8b6);
  --edge: light-dark(#d5d9e0, #383e4a);
  --accent: light-dark(#2456d6, #8fb0ff);
  --good: light-dark(#146c3a, #72d69b);
  --bad: light-dark(#b3261e, #ff9b93);
  --mono: 12.5px/1.5 ui-monospace, Menlo, Consolas, monospace;
}
* { box-sizing: border-box; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: 1px; }
body {
  display: grid; height: 100vh; margin: 0;
  grid-template: "head head head" auto "alert alert alert" auto "nav main side" minmax(0, 1fr) / 200px minmax(0, 1fr) 370px;
  background: var(--page); color: var(--text); font: 14px/1.45 system-ui, sans-serif; overflow-wrap: anywhere;
}
h1, h2 { margin: 0; font-size: 15px; }
header { grid-area: head; display: flex; gap: 12px; align-items: baseline; padding: 12px 20px; }
header, aside { background: var(--panel); }
header { border-bottom: 1px solid var(--edge); }
#skip { position: absolute; top: 6px; left: 8px; }
#skip:not(:focus) { clip-path: inset(50%); }
#problem { grid-area: alert; margin: 0; padding: 10px 20px; color: var(--bad); font: var(--mono); white-space: pre-wrap; border-bottom: 1px solid; }
#problem:empty, .lines:empty, #trial:empty { display: none; }
nav { grid-area: nav; overflow: auto; padding: 4px 10px 16px; }
nav h2 { margin: 16px 10px 4px; color: var(--quiet); font-size: 11px; letter-spacing: .06em; text-transform: uppercase; }
nav a { display: block; padding: 5px 10px; border-radius: 6px; color: inherit; text-decoration: none; }
nav a:hover, nav a[aria-current] { background: color-mix(in srgb, var(--accent) 13%, transparent); }
nav a[aria-current] { color: var(--accent); font-weight: 600; }
main { grid-area: main; display: flex; flex-direction: column; gap: 10px; padding: 16px 16px 16px 6px; }
#stage, #trial { overflow: hidden; border: 1px solid var(--edge); border-radius: 8px; background: var(--panel); }
#stage { flex: 1; }
#stage > p { padding: 48px 16px; text-align: center; }
#trial { height: 110px; }
/* Views are written for the light background of Tags. */
iframe { display: block; width: 100%; height: 100%; padding: 8px; border: 0; background: #fff; color-scheme: light; }
aside { grid-area: side; overflow: auto; border-left: 1px solid var(--edge); }
section, form { display: grid; gap: 10px; padding: 16px; }
section + section { border-top: 1px solid var(--edge); }
summary, button { cursor: pointer; }
label { display: grid; gap: 4px; }
details label { margin-top: 8px; }
textarea, input { width: 100%; padding: 8px; border: 1px solid var(--edge); border-radius: 6px; background: var(--page); color: inherit; font: var(--mono); resize: vertical; }
.buttons { display: flex; flex-wrap: wrap; gap: 8px; }
button { padding: 6px 12px; border: 1px solid var(--edge); border-radius: 6px; background: var(--panel); color: inherit; font: inherit; }
button:hover:enabled { border-color: var(--accent); }
button:disabled { opacity: .5; cursor: default; }
.primary { border-color: var(--accent); background: var(--accent); color: var(--panel); font-weight: 600; }
.choice { display: flex; justify-content: space-between; gap: 16px; }
.hint, .choice code { margin: 0; color: var(--quiet); }
.lines { display: grid; gap: 4px; margin: 0; padding: 0; list-style: none; font: var(--mono); white-space: pre-wrap; }
.lines li { padding-left: 8px; border-left: 3px solid var(--edge); }
.lines .good { border-color: currentColor; color: var(--good); }
.lines .bad { border-color: currentColor; color: var(--bad); }
dialog { width: 680px; padding: 4px; border: 1px solid var(--edge); border-radius: 10px; background: var(--panel); color: inherit; }
dialog::backdrop { background: #0008; }
dialog .buttons { justify-content: end; }
@media (max-width: 900px) {
  body { display: block; height: auto; }
  nav a { display: inline-block; }
  main { height: 70vh; padding: 16px; }
}
`;
