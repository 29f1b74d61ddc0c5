/** The simulated market has gone where the engine cannot follow it exactly. It ends one run, not the study. */
export class RunEnded extends Error {}
