/** The bank's examples give these two values on every transfer between its own accounts. */
export const ORIGIN = { Channel: 'TPP', Location: 'APIM' };
