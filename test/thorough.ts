/** `npm test -- --thorough` adds the cases that take too long for every change. */
export const IS_THOROUGH = process.env.THOROUGH === "1";
