/** Something that the user can put right. The message is shown as it is. */
export class InputError extends Error {}
