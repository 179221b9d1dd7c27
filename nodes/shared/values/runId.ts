import { randomInt } from 'node:crypto';

/*
 * A run's ID starts the text of each of its debits. Its last two characters check the others, so
 * that it is known on a statement even when the register has lost the run. Never change this.
 */

const ALPHABET = '0123456789ABCDEFGHJKMNPQRSTVWXYZ';

function withCheck(body: string): string {
	const check = [...body].reduce((sum, one) => (sum * 37 + ALPHABET.indexOf(one) + 1) % 1021, 0);
	return `PR${body}${ALPHABET[check >> 5]}${ALPHABET[check & 31]}`;
}

export function newRunId(): string {
	return withCheck(Array.from({ length: 6 }, () => ALPHABET[randomInt(32)]).join(''));
}

/** The first run ID in a text, with its payment's number if that follows. */
export function runReferenceIn(text: string): string | undefined {
	const found = [...text.toUpperCase().matchAll(/\b(PR(\w{6})\w\w)(?:-\d+)?\b/g)];
	return found.find(([, id, body]) => withCheck(body) === id)?.[0];
}
