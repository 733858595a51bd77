/** What formulas and read-outs call a parameter or a field, as a hyphen would be a minus sign. */
export const nameInFormulas = (id: string): string => id.replaceAll("-", "_");
