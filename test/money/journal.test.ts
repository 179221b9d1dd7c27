import { useFixture } from '../support/fixture';
import { hintsOf, references, transfer, TRANSFERS } from './transfers';

const DRY_RUN = { parameters: { options: { dryRun: true } } };
const fixture = useFixture();

const marks = () => fixture.engine.processed.get('workflow-1/').data;

function fillTo(size) {
	const filler = Array.from({ length: size - marks().length }, (_none, at) => `filler ${at}`);
	fixture.engine.processed.get('workflow-1/').data = marks().concat(filler);
}

test('looking at a full record leaves it as it was', async () => {
	await transfer(fixture, ['PAID']);
	fillTo(100_000);
	const before = marks().join();
	const { items } = await transfer(fixture, [...references(200), 'PAID'], DRY_RUN);
	expect(items.filter(({ wouldSend }) => wouldSend)).toHaveLength(200);
	expect(marks().join() === before).toBe(true);
});

test('a long sheet that is refused, or stops half way, leaves only what was sent', async () => {
	await transfer(fixture, ['PAID']);
	const before = [...marks()];
	const tooMuch = { parameters: { options: { maxPerRun: '1' } } };
	expect((await transfer(fixture, references(30), tooMuch)).error.message).toContain('Maximum');
	expect(marks()).toEqual(before);
	fixture.bank.fault({ match: TRANSFERS, status: 400 });
	await transfer(fixture, references(30));
	expect(marks()).toEqual(before);
});

test('a warning comes as the record nears its limit', async () => {
	await transfer(fixture, ['A']);
	fillTo(71_992);
	expect(hintsOf(await transfer(fixture, ['B']))).toBe('');
	expect(hintsOf(await transfer(fixture, ['C']))).toContain('18,000 of at most 25,000 references');
});

test('a long sheet is marked in groups', async () => {
	const rows = fixture.engine.processed;
	const write = jest.spyOn(rows, 'set');
	await transfer(fixture, references(60));
	expect(fixture.bank.ledger).toHaveLength(60);
	expect(write.mock.calls.length).toBeLessThanOrEqual(12);
	expect(marks()).toHaveLength(4 * 60);
});

test('rows of a group that were not reached are not left in doubt', async () => {
	let sent = 0;
	fixture.bank.setFaultPolicy(({ path }) =>
		TRANSFERS.path.test(path) && ++sent === 3 ? { status: 400 } : undefined,
	);
	const { error } = await transfer(fixture, references(30));
	expect(error.context).toMatchObject({ sent: references(2), unknown: [] });
	await fixture.engine.restart();
	const { items } = await transfer(fixture, references(30), DRY_RUN);
	expect(items.map(({ outcome }) => outcome)).toEqual(
		items.map((_item, at) => (at < 2 ? 'sent' : 'notSent')),
	);
});

test('long sheets that overlap and run at once send each row once', async () => {
	await transfer(fixture, ['FIRST']);
	const sheets = [references(30), references(30).reverse(), references(25)];
	const runs = await Promise.all(sheets.map(async (sheet) => await transfer(fixture, sheet)));
	const items = runs.flatMap((run) => run.items);
	expect(items.filter(({ outcome }) => outcome === 'sent')).toHaveLength(85);
	expect(items.filter(({ repeat }) => !repeat)).toHaveLength(30);
	expect(fixture.bank.ledger).toHaveLength(31);
	expect(marks()).toHaveLength(4 * 31);
});

test('a crash at any write of a long sheet pays nothing twice, and denies no payment', async () => {
	const rows = fixture.engine.processed;
	for (let crashAt = 0; crashAt < 7; crashAt++) {
		const sheet = references(21, `S${crashAt}`).map((ref) => ({ ref, amount: '1' }));
		const booked = fixture.bank.ledger.length;
		let writes = 0;
		rows.set = (key, row) => {
			if (writes++ < crashAt) return Map.prototype.set.call(rows, key, row);
			throw new Error('The database is locked');
		};
		await transfer(fixture, sheet);
		delete rows.set;
		await fixture.engine.restart();
		const { items } = await transfer(fixture, sheet, DRY_RUN);
		const unsent = items.filter(({ outcome }) => outcome === 'notSent');
		expect(unsent.length + fixture.bank.ledger.length - booked).toBeLessThanOrEqual(21);
		await transfer(fixture, sheet);
		expect(fixture.bank.ledger.length - booked).toBe(21);
	}
});
