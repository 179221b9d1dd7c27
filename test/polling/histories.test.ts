import { addDays } from '../../nodes/shared/values/day';
import { knownAfter, recognise, type Trace } from '../../nodes/shared/values/movements';
import { Random } from '../../testkit/random';

/* Random histories of an account, as banks with bad habits would list them. */

interface Movement {
	serial: number;
	date: string;
	amount: number;
	description: string;
	ownId: string;
	age: number;
}

/** How a bank numbers the rows of one answer. */
const NUMBERINGS: Record<string, (one: Movement, place: number, read: number) => string> = {
	'lasting IDs': (one) => one.ownId,
	'no IDs': () => '',
	'IDs that come late': (one) => (one.age > 1 ? one.ownId : ''),
	'new IDs on every read': (_one, place, read) => `${read}-${place}`,
	'IDs by place in the list': (_one, place) => String(place),
	"the payer's reference as ID": (one) => one.description,
};

function live(numbering: string, seed: number): void {
	const random = new Random(`${numbering} ${seed}`);
	const pick = <T>(choices: T[]): T => random.pick(choices);
	const all: Movement[] = [];
	const keys = new Set<string>();
	let known: Trace[] = [];
	for (let read = 0; read < 40; read++) {
		const today = addDays('2027-01-01', read >> 1);
		const from = addDays(today, -7);
		const old = all.filter(({ date }) => date >= from);
		for (const one of old) one.age++;
		// Few amounts and words, so that twins and weekly repeats are common.
		const news = Array.from({ length: pick([0, 1, 1, 3]) }, (_, at) => ({
			serial: all.length + at,
			date: addDays(today, -pick([0, 0, 0, 3])),
			amount: pick([150, 150, -50, 900]),
			description: pick(['MEMBER 1', 'MEMBER 2', 'COFFEE']),
			ownId: `id-${all.length + at}`,
			age: 0,
		}));
		const corrected = random.chance(0.3) ? pick(old) : undefined;
		// A new twin of a row that changes in the same answer could be either of the two, to anyone.
		const isTwin = (one: Movement) =>
			one.date === corrected.date && one.amount === corrected.amount;
		if (corrected && !news.some(isTwin)) {
			const hasOwnId = numbering === 'lasting IDs';
			const part = pick(hasOwnId ? ['words', 'amount', 'date'] : ['words']);
			if (part === 'words' && !/reference/.test(numbering)) corrected.description += ` ${read}`;
			if (part === 'amount') corrected.amount += 0.5;
			if (part === 'date') corrected.date = addDays(corrected.date, 1);
		}
		all.push(...news);
		const listed = [...old, ...news].sort(
			(a, b) => b.date.localeCompare(a.date) || b.serial - a.serial,
		);
		const rows = listed.map((one, place) => ({
			...one,
			transactionId: NUMBERINGS[numbering](one, place, read),
		}));

		const found = recognise(known, rows, { from });
		known = knownAfter(known, found).filter(({ day }) => day >= from);
		const emitted = rows.filter((_row, at) => !found[at].earlier);
		const sums = (some: Movement[]) => some.map(({ date, amount }) => `${date} ${amount}`).sort();
		expect({ seed, read, news: sums(emitted) }).toEqual({ seed, read, news: sums(news) });
		if (numbering === 'lasting IDs')
			expect(emitted.map(({ serial }) => serial).sort()).toEqual(
				news.map(({ serial }) => serial).sort(),
			);
		for (const { trace } of found) keys.add(trace.key);
	}
	expect({ seed, keys: keys.size }).toEqual({ seed, keys: all.length });
}

test.each(Object.keys(NUMBERINGS))('with %s, each movement is new once and has one key', (name) => {
	for (let seed = 1; seed <= 40; seed++) live(name, seed);
});
