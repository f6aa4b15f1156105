/** On top of the style that the report has too. */
export const MANAGER_STYLE = `
:root { --page: #f4f1e8; --line: #ddd8c9; --head: #1f2e27; --gold: #e9c46a; --wash: #f7f5ee; --link: #1f6147; scroll-padding: 9rem 0 6rem; }
@media (prefers-color-scheme: dark) {
  :root { --page: #131816; --card: #1c2320; --line: #313b36; --head: #0b100e; --wash: #232c28; --link: #9bdcb3; --soft: #a9b5ae; }
}
body { max-width: none; padding: 0 0 6rem; overflow-wrap: break-word; }
body:has(.notice) { padding-bottom: 50vh; }
h1, h2 { font-family: Georgia, "Iowan Old Style", serif; }
h2 { margin: 1.3rem 0 .6rem; font-size: 1.25rem; }
h2 .soft { margin-left: .3rem; font: .9rem system-ui, sans-serif; }
h2.title { margin-bottom: 0; font-size: 1.7rem; }
h3 { margin: 1.1rem 0 .35rem; font-size: 1rem; }
[tabindex="-1"]:focus-visible:not(li) { outline: none; }
a { color: var(--link); text-underline-offset: .15em; text-decoration-thickness: 1px; }
.id { font-family: ui-monospace, Consolas, monospace; font-size: .76rem; }
.prose { white-space: pre-line; max-width: 46rem; }
header { position: sticky; top: 0; z-index: 2; color: #f1eee4; background: var(--head); box-shadow: 0 1px 8px #0005; }
.bar, nav, main { max-width: 76rem; margin: 0 auto; padding: 0 1.25rem; }
.bar, .state { display: flex; gap: 1.2rem; align-items: center; }
.bar { padding-top: .7rem; }
h1 { font-size: 1.55rem; white-space: nowrap; } h1 span { color: var(--gold); font-weight: 400; }
.state { flex: 1; min-width: 0; min-height: 2.9rem; justify-content: end; }
.state p { margin: 0; text-align: right; line-height: 1.25; }
.state small { color: #b9c4bd; font-size: .78rem; }
.state p::before { content: ""; display: inline-block; width: .6rem; height: .6rem; margin-right: .5rem; border-radius: 50%; background: var(--gold); }
.state .play::before { background: #7ed69b; } .state .wait::before { background: #8b968f; }
.state .fix::before, .state .discard::before { background: #ff9a90; }
button.main { flex: none; padding: .6rem 2rem; font-size: 1.15rem; font-weight: 700; color: #1d1a0e; background: var(--gold); border: 0; border-radius: 8px; }
header :focus-visible { outline-color: #fff; outline-offset: -2px; } header button:focus-visible { outline-offset: 2px; }
nav { display: flex; gap: .2rem; min-height: 2.5rem; overflow-x: auto; }
nav a { padding: .5rem .8rem; color: #cbd4ce; text-decoration: none; white-space: nowrap; border-bottom: 3px solid transparent; }
nav a:hover, nav a[aria-current] { color: #fff; } nav a[aria-current] { border-color: var(--gold); }
.count { padding: .05rem .45rem; font-size: .8rem; border-radius: 1rem; background: var(--wash); color: var(--soft); white-space: nowrap; }
nav .count { margin-left: .35rem; background: #3a4a42; color: #fff; } nav .count.conflicts, nav .count.problems { background: var(--gold); color: #1d1a0e; }
progress { position: absolute; bottom: -3px; left: 0; width: 100%; height: 3px; border: 0; appearance: none; background: var(--line); }
progress::-webkit-progress-bar { background: var(--line); } progress::-webkit-progress-value { background: var(--gold); }
body.target { outline: 4px dashed var(--accent); outline-offset: -6px; }
input[type=search], input[type=text], input[type=number], select, button, .button { padding: .35rem .75rem; color: inherit; background: var(--card);
  border: 1px solid color-mix(in srgb, var(--soft) 70%, var(--card)); border-radius: 7px; text-decoration: none; }
input[type=text] { flex: 1 1 8rem; min-width: 0; } input[type=number] { width: 6.5rem; }
.strong { font-weight: 600; color: var(--on-accent); background: var(--accent); border-color: var(--accent); }
.danger { color: var(--error); }
button.quiet, .button.quiet { flex: none; min-width: 1.7rem; padding: .15rem .3rem; text-align: center; border-color: transparent; background: none; color: var(--soft); }
[role=switch] { appearance: none; flex: none; width: 2.6rem; height: 1.5rem; margin: 0; border-radius: 1rem; cursor: pointer;
  background: radial-gradient(circle, var(--card) .5rem, transparent .55rem) left / 1.5rem no-repeat var(--soft); }
[role=switch]:checked { background-color: var(--accent); background-position: right; }
.card { margin: 0 0 .8rem; padding: .8rem 1rem; background: var(--card); border: 1px solid var(--line); border-radius: 10px; }
.card > :first-child { margin-top: 0; } .card h2 { margin-bottom: .1rem; font-size: 1.15rem; } .card p.soft { margin-bottom: .6rem; }
.rows { padding: 0; list-style: none; } .rows > li { padding: .55rem 1rem; } .rows > li + li { border-top: 1px solid var(--line); }
.plain { margin: 0; padding: 0; list-style: none; } .plain > li { margin-bottom: .3rem; }
.line { display: flex; gap: .8rem; align-items: center; justify-content: space-between; margin: .45rem 0; }
.tools { margin: .6rem 0; } .tools.end { justify-content: end; margin: 1.2rem 0 0; }
.empty { padding: 3rem 1rem; text-align: center; } .empty p { max-width: 32rem; margin: auto; }
summary { cursor: pointer; font-weight: 600; } .fold { margin: 1rem 0; } .fold > summary { margin-bottom: .6rem; color: var(--soft); }
.columns { display: grid; grid-template-columns: minmax(0, 7fr) minmax(0, 5fr); gap: 0 1.5rem; align-items: start; }
.columns.wide { grid-template-columns: minmax(0, 9fr) minmax(0, 3fr); margin-top: .8rem; }
.side, .details { margin-top: 1.3rem; }
.heading { display: flex; align-items: center; justify-content: space-between; gap: 1rem; margin-top: .6rem; } .heading h2 { margin: .7rem 0; }
.heading button { flex: none; }
.mods > li { display: flex; gap: .25rem; align-items: center; padding: .4rem .8rem .4rem .45rem; }
.mods > li.target, .mods > li:has([aria-current]) { background: var(--wash); box-shadow: inset 3px 0 var(--accent); }
.mods [role=switch] { margin-left: .4rem; } .grip { cursor: grab; }
.about { display: flex; flex: 1; gap: .7rem; align-items: center; min-width: 0; color: inherit; text-decoration: none; unicode-bidi: isolate; }
.about > span:last-child { min-width: 0; } .about:hover b { text-decoration: underline; }
.picture { display: grid; place-items: center; flex: none; width: 2.5rem; height: 2.5rem; border-radius: 8px; object-fit: cover;
  font: 700 1.2rem Georgia, serif; color: #fff; }
.hue0 { background: #3d6b52; } .hue1 { background: #80532f; } .hue2 { background: #435f85; }
.hue3 { background: #7a4560; } .hue4 { background: #66632a; } .hue5 { background: #5b5086; }
.off .picture { filter: grayscale(1); } .off b { color: var(--soft); font-weight: 400; }
.top { display: flex; gap: .9rem; align-items: start; margin-bottom: .6rem; } .top div { flex: 1; min-width: 0; } .top h2 { margin: 0; font-size: 1.4rem; }
.top .picture { width: 4.5rem; height: 4.5rem; font-size: 2.2rem; }
.choice { flex: 1; text-align: left; } .choice::before { content: "○" / ""; margin-right: .5rem; }
.choice[aria-pressed=true] { font-weight: 600; background: var(--new); border-color: var(--accent); } .choice[aria-pressed=true]::before { content: "●" / ""; }
.places > li { display: grid; grid-template-columns: minmax(0, 5fr) minmax(0, 7fr); gap: .4rem 1.2rem; align-items: center; }
.where, .values { unicode-bidi: isolate; } .where a { color: inherit; }
del { text-decoration: none; color: var(--soft); } ins { text-decoration: none; font-weight: 600; }
.claims { align-items: center; } .was { min-width: 1.6rem; max-width: 100%; text-align: right; }
.claims .claim { flex: 0 1 auto; min-width: 8.5rem; padding: .25rem .6rem; overflow-wrap: break-word; white-space: pre-line; border-color: var(--line); }
.claims .claim.winner { background: var(--wash); border-color: var(--accent); } .claims .claim[aria-pressed=true] { background: var(--new); box-shadow: 0 0 0 1px var(--accent); }
.pair { gap: .5rem; padding: .5rem 1rem; } .pair span { flex: 1 1 16rem; }
.problem { display: flex; flex-wrap: wrap; gap: .4rem 1rem; align-items: start; margin-top: .5rem; padding-left: .7rem; border-left: 3px solid var(--note); }
.problem > div { flex: 1 1 18rem; min-width: 0; } .problem summary { font-size: .85rem; font-weight: 400; color: var(--soft); }
.is-error { border-color: var(--error); } .is-warning { border-color: #d49a1f; }
.find { margin-top: 1.3rem; } .find input { padding: .6rem .9rem; font-size: 1.05rem; }
.hits > li { padding: 0; } .hits a { display: flex; gap: 1rem; align-items: center; justify-content: space-between; padding: .5rem 1rem; color: inherit; text-decoration: none; }
.hits a > :first-child { min-width: 0; } .hits a:hover { background: var(--wash); }
.record > li { display: grid; grid-template-columns: minmax(0, 1fr) minmax(0, 3fr); gap: .2rem 1rem; align-items: center; padding-block: .35rem; }
.record .depth1 > b { padding-left: 1.2rem; } .record .depth2 > b { padding-left: 2.4rem; } .record .depth3 > b { padding-left: 3.6rem; }
.fields { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(15rem, 100%), 1fr)); gap: .2rem 1rem; }
.field:has(form) { grid-column: 1 / -1; } .field > small { font-size: .75rem; }
.value { display: flex; flex-wrap: wrap; gap: .1rem .6rem; align-items: center; } .value > * { min-width: 0; }
.modded { padding: 0 .35rem; font-weight: 600; background: var(--new); border-radius: 4px; }
a.edit, button.edit { padding: .2rem 0; font-size: .8rem; color: var(--soft); background: none; border: 0; text-decoration: underline dotted; }
.story .card { margin-bottom: .6rem; } .story .prose { font: 1.02rem/1.55 Georgia, serif; } .story .step { padding: .35rem 1rem; background: none; }
.story li:focus { outline: 2px solid var(--accent); }
.option { display: block; margin-top: .3rem; padding: .25rem .6rem; color: inherit; text-decoration: none; background: var(--wash); border-radius: 6px; }
aside { position: fixed; z-index: 3; right: 1rem; bottom: 1rem; width: min(32rem, 100% - 2rem); max-height: 50vh; overflow-y: auto; }
.notice, #message:not(:empty) { display: flex; flex-wrap: wrap; gap: .4rem .6rem; align-items: center; justify-content: end; margin: .5rem 0 0; padding: .55rem .6rem .55rem .9rem;
  background: var(--card); border: 1px solid var(--soft); border-left: 5px solid var(--accent); border-radius: 8px; }
.notice p { flex: 1 1 14rem; min-width: 0; margin: 0; color: var(--ink); } #message { margin: 0; }
.notice.error { border-left-color: var(--error); } .notice.question { border-left-color: #d49a1f; } .notice button { color: var(--ink); }
dialog { width: min(32rem, 100% - 2rem); padding: 1.2rem 1.4rem; color: inherit; background: var(--card); border: 1px solid var(--line); border-radius: 12px; }
dialog::backdrop { background: #0009; } dialog h2 { margin-top: 0; } dialog p { white-space: pre-line; } dialog .tools { justify-content: end; margin: 1.1rem 0 0; }
@media (max-width: 56rem) {
  .columns, .columns.wide, .places > li, .record > li { grid-template-columns: minmax(0, 1fr); }
  .has-open > :first-child { display: none; }
}
@media (max-width: 40rem) {
  .bar, main { padding-inline: .8rem; } nav { padding: 0 .3rem; gap: 0; justify-content: space-between; } nav a { padding: .5rem .35rem; font-size: .86rem; }
  nav .count { padding: 0 .3rem; font-size: .72rem; } nav .count.mods { display: none; }
  h1 { position: absolute; clip-path: inset(50%); } .state { gap: .8rem; justify-content: space-between; } .state p { text-align: left; font-size: .9rem; }
  button.main { padding-inline: 1.2rem; } h2 .soft { display: block; margin: 0; }
  .mods .grip { display: none; } .mods > li { padding-left: .7rem; }
  .was { text-align: left; } .claims .claim { flex: 1 1 7rem; min-width: 0; }
}
`;
