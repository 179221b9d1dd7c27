import { plainReference } from '../../testkit/money/reports';
import type { SheetRunner } from '../../testkit/money/SheetRunner';
import type { Tally } from '../../testkit/money/tally';
import type { Finding, Office } from './Office';
import type { Line } from './sheet';

const NEW_REFERENCE = /new (unique )?reference|new 'Unique Reference'/i;
const ROW_TO_RESOLVE = /what happened to "(.+?)" with/;

function rename(line: Line, why: string, counted: Tally): void {
	counted.add(why);
	line.story.push(why);
	line.reference += 'B';
}

/**
 * Does what the package's last words on each row said, as a user who wants it paid would. Told
 * "not sent", that user believes it. Told "unknown", they look at the statement first.
 */
export async function followAdvice(
	runner: SheetRunner,
	lines: Line[],
	counted: Tally,
): Promise<void> {
	const bookings = await runner.bookings(lines);
	for (const [at, line] of lines.entries()) {
		const { outcome, advice = '' } = line.told ?? {};
		if (!NEW_REFERENCE.test(advice)) continue;
		if (outcome === 'notSent') rename(line, 'not sent: given a new reference', counted);
		if (outcome !== 'unknown') continue;
		if (bookings[at] > 0) counted.add('unknown: found on the statement, and left');
		else rename(line, 'unknown: not on the statement, so given a new reference', counted);
	}
}

/**
 * Where the package sends the user to Register → Resolve, they record what the statement shows, with
 * `slips` only after recording the opposite. Gives how many rows were resolved.
 */
export async function resolveByStatement(
	office: Office,
	lines: Line[],
	slips = false,
): Promise<number> {
	const advised = lines.filter(({ told }) => /Resolve/.test(told?.advice ?? ''));
	if (advised.length === 0) return 0;
	const bookings = await office.runner.bookings(advised);
	for (const [at, line] of advised.entries()) {
		const [, named = line.reference] = ROW_TO_RESOLVE.exec(line.told?.advice ?? '') ?? [];
		// Any other row is that of the payment which this one undoes, and that was booked.
		const isBooked = bookings[at] > 0 || plainReference(named) !== plainReference(line.reference);
		const findings: Finding[] = isBooked ? ['notBooked', 'booked'] : ['booked', 'notBooked'];
		for (const finding of findings.slice(slips ? 0 : 1))
			if (await office.resolve(named, finding, line.story)) line.told = undefined;
	}
	return advised.filter(({ told }) => !told).length;
}
