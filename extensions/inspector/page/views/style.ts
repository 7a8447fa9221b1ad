import { ROW_HEIGHT } from './virtual-list.js';

export const STYLE = `
:root {
  color-scheme: light dark;
  --page: light-dark(#fff, #12151c); --panel: light-dark(#f6f7fa, #191d27); --line: light-dark(#e1e4eb, #2a303e);
  --ink: light-dark(#1b2130, #e3e7f0); --muted: light-dark(#5d667a, #98a2b8); --accent: light-dark(#3450d2, #93a9ff);
  --good: light-dark(#14703c, #66d69a); --warn: light-dark(#8a5200, #f5bd5c); --bad: light-dark(#b92230, #ff8e96);
  --mono: 12px/1.55 ui-monospace, Menlo, Consolas, monospace;
}
* { box-sizing: border-box; }
[hidden] { display: none !important; }
body { margin: 0; height: 100vh; display: flex; flex-direction: column; background: var(--page); color: var(--ink); font: 13px/1.45 system-ui, sans-serif; }
body.dropping::after { content: 'Drop a recording to open it'; position: fixed; inset: 12px; z-index: 3; display: grid; place-content: center; font-size: 20px; border: 2px dashed var(--accent); border-radius: 12px; background: var(--panel); opacity: .94; pointer-events: none; }
h1, h2 { margin: 0; font-size: 15px; }
h1 span { font-weight: 400; color: var(--muted); }
h3 { margin: 16px 0 6px; font-size: 11px; letter-spacing: .05em; text-transform: uppercase; color: var(--muted); }
p { margin: 4px 0; }
b { font-weight: 550; }
small { font-size: 11px; }
ul { margin: 0; padding: 0; list-style: none; }
button, select, input { font: inherit; color: inherit; }
button, select, [type=search] { padding: 4px 10px; border: 1px solid var(--line); border-radius: 6px; background: var(--page); }
button, summary { cursor: pointer; }
button:hover:enabled { border-color: var(--accent); }
button:disabled { opacity: .5; cursor: default; }
button[aria-pressed=true] { color: var(--accent); border-color: var(--accent); font-weight: 600; }
button.link { padding: 0; border: 0; background: none; color: var(--accent); text-align: left; text-decoration: underline; text-underline-offset: 2px; }
:focus-visible { outline: 2px solid var(--accent); outline-offset: -2px; }
label { display: flex; gap: 4px; align-items: center; }
.muted { color: var(--muted); } .bad { color: var(--bad); }
.unseen { position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%); }
.bar { display: flex; flex-wrap: wrap; gap: 8px; align-items: center; padding: 8px 16px; border-bottom: 1px solid var(--line); }
header { background: var(--panel); } header h1 { margin-right: 12px; }
#source { flex: 1; margin-left: 8px; color: var(--muted); } #tally { margin-left: auto; }
[type=search] { flex: 0 1 260px; }
#notice { justify-content: space-between; color: var(--bad); }
.empty { margin: 48px auto; padding: 0 16px; max-width: 560px; text-align: center; color: var(--muted); }
.title { display: flex; gap: 12px; justify-content: space-between; align-items: center; }
main, .column { flex: 1; min-height: 0; min-width: 0; display: flex; flex-direction: column; }
.split { flex: 1; min-height: 0; display: flex; }
aside { flex: 0 0 clamp(300px, 27%, 520px); min-width: 0; padding: 12px 16px; overflow: auto; overflow-wrap: anywhere; border-left: 1px solid var(--line); background: var(--panel); }
aside .title button { flex: none; } #versions + aside { flex-basis: 45%; }
nav { flex: 0 0 240px; padding: 8px; overflow: auto; border-right: 1px solid var(--line); }
nav button { display: flex; gap: 8px; justify-content: space-between; align-items: baseline; width: 100%; border-color: transparent; text-align: left; }
dl { display: grid; grid-template-columns: auto 1fr; gap: 3px 12px; margin: 8px 0; } dt { color: var(--muted); } dd { margin: 0; }
pre { margin: 4px 0; padding: 8px 10px; font: var(--mono); white-space: pre-wrap; border: 1px solid var(--line); border-radius: 6px; background: var(--page); }
.key { color: var(--accent); } .string { color: var(--good); }
ins, del { display: block; text-decoration: none; color: var(--good); background: color-mix(in srgb, currentColor 9%, transparent); } del { color: var(--bad); }
summary, .rule { padding: 2px 0; }
.list { flex: 1; min-width: 0; overflow: auto; overflow-anchor: none; --columns: 56px 76px minmax(230px, 2fr) repeat(var(--lanes), minmax(128px, 1fr)); }
#events > * { min-width: calc(362px + var(--lanes) * 128px); }
#versions { --columns: 76px 90px 1fr; }
.row { display: grid; grid-template-columns: var(--columns); height: ${ROW_HEIGHT}px; line-height: ${ROW_HEIGHT - 1}px; border-bottom: 1px solid var(--line); cursor: default; background: var(--page); }
.rows { position: relative; } .rows > .row { position: absolute; width: 100%; contain: strict; }
.row > span { padding: 0 8px; overflow: hidden; white-space: nowrap; text-overflow: ellipsis; }
.row > :nth-child(3) { position: sticky; left: 0; z-index: 1; background: inherit; }
.row:hover, .heading { background: var(--panel); }
.row[aria-selected=true] { background: color-mix(in srgb, var(--accent) 13%, var(--page)); box-shadow: inset 3px 0 var(--accent); }
.heading { position: sticky; top: 0; z-index: 2; font-weight: 600; }
.number { text-align: right; color: var(--muted); font-variant-numeric: tabular-nums; }
.row > .lane { padding: 0 5px; border-left: 1px solid var(--line); text-overflow: clip; }
.chip { padding: 2px 6px; border-radius: 5px; font-size: 12px; background: color-mix(in srgb, currentColor 12%, transparent); }
.chip.done { color: var(--good); } .chip.running { color: var(--accent); } .chip.failed, .chip.dropped { color: var(--bad); }
.chip.gated { color: var(--warn); font-weight: 600; } .chip.held { border-left: 4px double var(--warn); }
.chip.queued, .chip.passed { color: var(--muted); background: none; outline: 1px dashed color-mix(in srgb, currentColor 50%, transparent); outline-offset: -1px; }
#stuck { flex: none; max-height: 42vh; overflow: auto; padding: 8px 16px; border-bottom: 1px solid var(--line); }
#stuck:not(.blocked) h2 { font-size: 13px; color: var(--good); }
#stuck.blocked { background: color-mix(in srgb, var(--warn) 6%, var(--page)); box-shadow: inset 4px 0 var(--warn); }
.headline, .reasons { display: flex; flex-wrap: wrap; gap: 0 16px; align-items: center; }
.reasons ul { flex: 1 1 380px; overflow-wrap: anywhere; } .reasons li { margin: 6px 0; }
svg { max-width: 100%; height: auto; } svg text { text-anchor: middle; font-size: 11px; fill: currentColor; }
svg g, marker { color: var(--muted); } svg .stuck { color: var(--warn); } svg .cycle { color: var(--bad); }
marker path { fill: currentColor; } .edge path { fill: none; stroke: currentColor; stroke-width: 1.5; }
.node rect { fill: var(--page); stroke: currentColor; stroke-width: 1.5; } .node.missing rect { stroke-dasharray: 5 4; }
.node .name { font-size: 13px; font-weight: 600; fill: var(--ink); }
@media (max-width: 800px) { .split { flex-direction: column; } aside, nav { flex: 0 1 40%; min-height: 0; } .list { min-height: 84px; } }
`;
