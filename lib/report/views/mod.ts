/** The views and the style that the report and the manager page share.  @module */

export * from "./page.tsx";
export * from "./sections.tsx";
