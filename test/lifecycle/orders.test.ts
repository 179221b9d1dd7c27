import fc from 'fast-check';

import { outcomeOf, STAGES } from '../../nodes/shared/money/payment';
import { EVENTS, fresh, HOUR, START, step } from './support';

const SEEDED = { seed: 1, numRuns: 3000 };
const WORDS = Object.keys(EVENTS);
const orders = (words: string[]) =>
	fc.array(fc.tuple(fc.constantFrom(...words), fc.constantFrom(0, 0, 1, 7, 19, 30)), {
		maxLength: 40,
		size: 'max',
	});

/** Every payment that any order of events passes through, with the event that led to it. */
function* walk(operation: string, order: Array<[string, number]>) {
	let [payment, at] = [fresh(operation), START];
	for (const [word, hours] of order) {
		const result = step(payment, word, (at += hours * HOUR));
		if (!result.ok) continue;
		yield { before: payment, word, payment: result.payment, at };
		payment = result.payment;
	}
}

const anyLife = fc.tuple(fc.constantFrom('transfer.create', 'payment.domestic'), orders(WORDS));

test('whatever the runs, the network and an honest person do, the bank never holds it twice', () => {
	const ENDS = ['accepted', 'lost', 'lostUnbooked', 'refused', 'crash', 'crashUnbooked'];
	const steps = [
		...ENDS.map((end) => `send ${end}`),
		'file commit',
		'file release',
		'file crash',
		'look',
		'bounce',
	];
	let [repeats, second] = [0, 0];
	fc.assert(
		fc.property(orders(steps), (order) => {
			let [payment, at, held, everBooked] = [fresh(), START, 0, 0];
			// The bank knows the key of each attempt for 24 hours.
			const keys = new Map<number, number>();
			const tell = (word: string): boolean => {
				const result = step(payment, word, at);
				if (result.ok) payment = result.payment;
				return result.ok;
			};
			const book = () => void (held++, everBooked++);
			for (const [words, hours] of order) {
				at += hours * HOUR;
				const [first, end] = words.split(' ');
				const isRetry = outcomeOf(payment) === 'unknown';
				if (first === 'send' && tell('send')) {
					const isKnown = at - (keys.get(payment.attempt) ?? -Infinity) < 24 * HOUR;
					const reaches = !end.endsWith('Unbooked') && end !== 'refused';
					if (reaches && isKnown) repeats++;
					if (reaches && !isKnown) {
						keys.set(payment.attempt, at);
						book();
					}
					if (!end.startsWith('crash'))
						tell(end === 'accepted' ? end : end === 'refused' && !isRetry ? end : 'lost');
				}
				if (first === 'file' && tell('file') && end !== 'crash' && tell(end) && end === 'commit')
					book();
				if (first === 'look')
					tell(payment.stage === 'reserved' ? 'release' : held > 0 ? 'booked' : 'notBooked');
				if (first === 'bounce' && held > 0 && tell('cameBack')) held--;
				expect(held).toBeLessThanOrEqual(1);
				if (outcomeOf(payment) !== 'unknown')
					expect(outcomeOf(payment) !== 'notSent').toBe(held === 1);
			}
			if (everBooked > 1) second++;
		}),
		SEEDED,
	);
	// The orders did reach repeats at the bank, and payments that went again after coming back.
	expect(Math.min(repeats, second)).toBeGreaterThan(100);
});

test('only an answer of the bank makes a payment paid, and a mismatch ends only with a person or a new try', () => {
	let paid = 0;
	fc.assert(
		fc.property(anyLife, ([operation, order]) => {
			for (const { before, word, payment } of walk(operation, order)) {
				if (payment.paid && !before.paid) {
					paid++;
					expect(word).toBe('paid');
				}
				if (payment.paid) expect([outcomeOf(payment), payment.mismatch]).toEqual(['sent', null]);
				const mayEnd =
					['resolve', 'turnedDown'].includes(EVENTS[word].type) || outcomeOf(before) === 'notSent';
				if (before.mismatch && !mayEnd) expect(payment.mismatch).toBe(before.mismatch);
				expect(payment.sequence).toBe(before.sequence + 1);
			}
		}),
		{ ...SEEDED, numRuns: 1000 },
	);
	expect(paid).toBeGreaterThan(100);
});

test('from every stage, a person can bring a payment to sent and to not sent', () => {
	const met = new Set<string>();
	fc.assert(
		fc.property(anyLife, ([operation, order]) => {
			for (const { payment, at } of walk(operation, order)) {
				met.add(payment.stage);
				// A bill follows its payment, and a hold whose run has died is given up by whoever meets it.
				if (payment.stage === 'included') continue;
				const start =
					payment.stage === 'reserved' ? (step(payment, 'release', at) as any).payment : payment;
				const ends = ['booked', 'notBooked', 'cameBack'].map((word) => {
					const result = step(start, word, at);
					return outcomeOf(result.ok ? result.payment : start);
				});
				expect(ends).toEqual(expect.arrayContaining(['sent', 'notSent']));
			}
		}),
		SEEDED,
	);
	expect([...met].sort()).toEqual(Object.keys(STAGES).sort());
});
