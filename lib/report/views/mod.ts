/** The views and the style that the report and the manager page share. Loaded only when one is shown. @module */

export * from "./page.tsx";
export * from "./sections.tsx";
