/** On top of the style that the report has too. */
export const MANAGER_STYLE = `
header { display: flex; flex-wrap: wrap; gap: .2rem 1.2rem; align-items: center; min-height: 2.2rem; position: sticky; top: 0;
  z-index: 1; background: var(--page); }
#message { flex: 1; margin: 0; font-weight: 600; overflow-wrap: anywhere; }
progress { width: 12rem; accent-color: var(--accent); }
[aria-busy=true] { cursor: progress; }
body.target { outline: 4px dashed var(--accent); outline-offset: -6px; }
.state { display: flex; flex-wrap: wrap; gap: .6rem 1rem; align-items: center; margin-top: .5rem; padding: .8rem 1rem;
  background: var(--card); border: 1px solid var(--line); border-left: 5px solid var(--accent); border-radius: 8px; }
.state.fix, .state.discard { border-left-color: var(--error); }
.state.offer, .state.adopt, .state.forget-missing { border-left-color: var(--warning); }
.state div { flex: 1 1 22rem; min-width: 0; overflow-wrap: anywhere; }
.state p { margin: 0; font-size: 1.15rem; font-weight: 600; }
button.main { padding: .6rem 1.6rem; font-size: 1.05rem; font-weight: 700; color: var(--on-accent);
  background: var(--accent); border-color: var(--accent); }
.columns { display: grid; grid-template-columns: minmax(0, 5fr) minmax(0, 7fr); gap: 0 1.5rem; align-items: start; }
@media (max-width: 60rem) { .columns { grid-template-columns: minmax(0, 1fr); } }
.heading { display: flex; align-items: end; justify-content: space-between; gap: 1rem; margin-bottom: .45rem; }
.heading h2 { margin-bottom: 0; }
.mods { margin: 0; padding: 0; list-style: none; background: var(--card); border: 1px solid var(--line); border-radius: 8px; }
.mods li { display: flex; gap: .6rem; align-items: center; padding: .35rem .6rem; }
.mods li + li { border-top: 1px solid var(--line); }
.mods li.target { background: var(--new); }
.mods img, .initial { flex: none; width: 2.25rem; height: 2.25rem; border-radius: 6px; object-fit: cover; }
.initial { display: grid; place-items: center; font-weight: 700; background: var(--new); }
.about { flex: 1; min-width: 0; overflow-wrap: anywhere; unicode-bidi: isolate; }
.about small.fine { color: var(--accent); } .about small.clashing { color: var(--warning); } .about small.broken { color: var(--error); }
button.quiet { min-width: 1.7rem; padding: .15rem .3rem; border-color: transparent; background: none; color: var(--soft); }
.grip { cursor: grab; }
[role=switch] { appearance: none; flex: none; width: 2.6rem; height: 1.5rem; margin: 0; border-radius: 1rem; cursor: pointer;
  background: radial-gradient(circle, var(--card) .5rem, transparent .55rem) left / 1.5rem no-repeat var(--soft); }
[role=switch]:checked { background-color: var(--accent); background-position: right; }
details { margin-top: .7rem; padding: .45rem .7rem; background: var(--card); border: 1px solid var(--line); border-radius: 8px; }
summary { cursor: pointer; font-weight: 600; }
details label { display: block; margin: .45rem 0; }
details .mods { margin: .5rem 0; }
details .mods label { flex: 1; margin: 0; }
.fix-button { display: block; margin-top: .3rem; }
#all-changes > button { margin-top: 1.2rem; }
`;
