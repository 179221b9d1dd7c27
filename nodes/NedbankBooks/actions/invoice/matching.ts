import { isFitId } from '../../../shared/files/statements/fitId';
import { carryOutCorrections } from './past/corrections';
import type { EarlierLine } from './earlier';
import { Matcher, type Rules } from './Matcher';
import { Past, type Done, type PastSettings } from './past/Past';
import { Payers } from './text/Payers';
import { listed } from './reasons';
import { byDate, type Invoice, type Line, type Payment } from './records';
import { Results } from './Results';
import { takeBack } from './past/takeBack';
import { UsedLines } from './past/UsedLines';

export type Settings = Partial<Rules & PastSettings> & { earlier?: EarlierLine[] };

/** Gives each line once, and deals with those that pay nothing or came in twice. */
function distinctLines(payments: Payment[], results: Results, hasKinds: boolean): Line[] {
	const seen = new Map<string, Payment>();
	const bookedFirst = [...payments].sort((a, b) => Number(b.isBooked) - Number(a.isBooked));
	return bookedFirst
		.filter((payment): payment is Line => {
			const { id, date, cents, texts, balance, isBooked } = payment;
			// Banks reuse IDs, so only a row that is alike in everything is taken for a copy.
			const key = JSON.stringify([id, date, cents, texts, payment.accountId]);
			const first = id ? seen.get(key) : undefined;
			if (cents === null) results.review(payment, [], 'Its amount could not be read.');
			else if (cents === 0) results.leave(payment, 'No money came in.');
			else if (!first) return Boolean(seen.set(key, payment));
			else {
				const [one, other] = [first.balance ?? balance, balance ?? first.balance];
				const isCopy = !isBooked || (one === other && (isFitId(id) || typeof one === 'number'));
				if (cents < 0 || (isCopy && hasKinds))
					results.leave(
						payment,
						'The same transaction came in twice, and is counted once.',
						'repeat',
					);
				else
					results.review(
						payment,
						[],
						'The same transaction came in twice, so it may be a copy or a second payment.',
						{ kind: 'repeat' },
					);
			}
			return false;
		})
		.sort((a, b) => byDate(a, b) || a.index - b.index);
}

function reasonToPass({ state, entries, customer }: Done): string {
	if (state === 'dismissed') return 'It was set aside before, as paying no invoice.';
	const whose = listed(entries.map(({ invoice }) => invoice)) ?? customer?.name;
	return `It was matched before${whose ? `, to ${whose}` : ''}, and is not counted again.`;
}

/** Oldest payment first, whatever the order of the input. It lowers `owed` on the invoices. */
export function matchPayments(
	payments: Payment[],
	invoices: Invoice[],
	settings: Settings = {},
): Results {
	const { tolerance = 0, byCustomer = true, oldestFirst = false, earlier = [] } = settings;
	const { warn = () => undefined } = settings;
	const { ledger, lines: past } = new Past(invoices, earlier, { ...settings, tolerance });
	const [results, used] = [new Results(), new UsedLines(past)];
	const payers = new Payers(ledger.customers, ledger.open);

	const matcher = new Matcher(ledger, payers, used, results, {
		tolerance,
		byCustomer,
		oldestFirst,
	});

	matcher.learnFrom(past);

	const lines = distinctLines(payments, results, byCustomer);
	const known = used.recognise(lines);
	for (const [line, done] of known) {
		if (done.state === 'told' || done.isRecorded) done.line = line;
		if (done.state !== 'told') results.leave(line, reasonToPass(done), 'repeat');
	}
	carryOutCorrections({ past, ledger, results }, matcher);

	const fresh = lines.filter((line) => !known.has(line));
	const books = {
		ledger,
		past,
		results,
		warn,
		mayReopen: byCustomer,
		cluesOf: (line: Line) => matcher.cluesOf(line),
	};
	const [moneyIn, moneyOut] = [
		fresh.filter(({ cents }) => cents > 0),
		fresh.filter(({ cents }) => cents < 0),
	];
	matcher.run(takeBack(books, moneyIn, moneyOut));
	results.sort();
	return results;
}
