import { useFixture } from '../support/fixture';
import { direct, sendTruthfully, useSheetRunners } from './support';
import { hintsOf, transfer } from './transfers';

const forEachOperation = useSheetRunners();
const sendsAlone = (operation) => direct(operation) && !operation.approvedByPerson;
const IN_EDITOR = { mode: 'manual' };

forEachOperation(
	'a run from the editor is a dry run, says so, and sends once the switch is on',
	async (runner) => {
		const rows = await runner.rows(1);
		const held = await sendTruthfully(runner, rows, { ...IN_EDITOR, options: { dryRun: false } });
		const note = expect.stringContaining("'Send When Run From Editor'");
		expect(held).toMatchObject({ items: [{ dryRun: true, note }], bookings: [0] });
		expect(hintsOf(held)).toEqual(note);
		const on = { ...IN_EDITOR, parameters: { sendInEditor: true } };
		expect(await sendTruthfully(runner, rows, on)).toMatchObject({ bookings: [1] });
	},
	sendsAlone,
);

forEachOperation(
	'what a person approves is not held back',
	async (runner) => {
		expect((await sendTruthfully(runner, await runner.rows(1), IN_EDITOR)).bookings).toEqual([1]);
	},
	({ name }) => ['wallet transfer', 'payment link (domestic)'].includes(name),
);

describe('a transfer', () => {
	const fixture = useFixture();

	test('saved as version 1 still sends from the editor', async () => {
		await transfer(fixture, ['INV-1'], { ...IN_EDITOR, typeVersion: 1 });
		expect(fixture.bank.ledger).toHaveLength(1);
	});

	test('cannot be switched on by an expression', async () => {
		const parameters = { sendInEditor: '={{ true }}' };
		const { items } = await transfer(fixture, ['INV-1'], { ...IN_EDITOR, parameters });
		expect(items).toMatchObject([{ dryRun: true }]);
	});

	test('in a published workflow sends with the switch off', async () => {
		await transfer(fixture, ['INV-1'], { mode: 'webhook' });
		expect(fixture.bank.ledger).toHaveLength(1);
	});
});
