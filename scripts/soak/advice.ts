import type { SheetRunner } from '../../testkit/money/SheetRunner';
import type { Tally } from '../../testkit/money/tally';
import type { Line } from './sheet';

const NEW_REFERENCE = /new (unique )?reference|new 'Unique Reference'/i;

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

/** Where the package sends the user to Register → Resolve, they record what the statement shows. */
export async function resolveByStatement(
	runner: SheetRunner,
	lines: Line[],
	counted: Tally,
): Promise<void> {
	const bookings = await runner.bookings(lines);
	for (const [at, line] of lines.entries()) {
		if (!/Resolve/.test(line.told?.advice ?? '')) continue;
		const resolution = bookings[at] > 0 ? 'booked' : 'notBooked';
		const parameters = {
			resource: 'register',
			operation: 'resolve',
			uniqueReference: line.reference,
			resolution,
		};
		const { error } = await runner.fixture.engine.run({ node: 'nedbankPayments', parameters });
		const done = error ? 'Resolve refused' : `resolved as ${resolution}`;
		counted.add(done);
		line.story.push(`${done} ${error?.message ?? ''}`);
		if (!error) line.told = undefined;
	}
}
