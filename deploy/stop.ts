/** Ends a command with a message for the person who runs it. Anything else that is thrown is a bug. */
export class Stop extends Error {}

/** A fault that Azure, Microsoft Graph or the app reported, in its own words. */
export class Refusal extends Stop {}
