import { attemptNow } from '../../nodes/shared/values/refusal';

/** The message with which a parser refuses a value. A crash or an accepted value fails the test. */
export function refusalOf(parse: (value: unknown, warn: () => void) => unknown, value: unknown) {
	const read = attemptNow(() => parse(value, () => {}));
	if (read.ok) throw new Error(`${String(value)} was read as ${JSON.stringify(read.value)}`);
	expect(read.refusal.facts).toEqual({});
	expect(read.refusal.advice).not.toBe('');
	return read.refusal.message;
}

export const SEEDED = { seed: 20270301, numRuns: 1000 };
