import { startDataTables } from '../../testkit/dataTables';
import { useFixture } from '../support/fixture';
import { BUSY } from './support';
import { transfer, transferRequests, TRANSFERS } from './transfers';

const DRY_RUN = { parameters: { options: { dryRun: true } } };
const fixture = useFixture();
let tables;
beforeEach(async () => (tables = await startDataTables()));
afterEach(async () => await tables.close());

function turnRegister(isOn) {
	const fields = isOn ? tables.fields : { registerUrl: '', registerApiKey: '' };
	Object.assign(fixture.engine.credentials.nedbankApi, fields);
}

async function loseAnswer(reference) {
	fixture.bank.fault({ match: TRANSFERS, ...BUSY, times: 9 });
	await transfer(fixture, [reference]);
	fixture.bank.clearFaults();
}

async function outcomes(...rows) {
	return (await transfer(fixture, rows, DRY_RUN)).items.map(({ outcome }) => outcome);
}

test.each([
	['on', true],
	['off', false],
])('turning the register %s forgets nothing', async (_word, isOn) => {
	turnRegister(!isOn);
	await transfer(fixture, ['PAID']);
	await loseAnswer('LOST');
	turnRegister(isOn);
	await fixture.engine.restart();
	expect(await outcomes('PAID', 'LOST', 'NEW')).toEqual(['sent', 'unknown', 'notSent']);

	fixture.bank.clearRequests();
	await transfer(fixture, ['PAID', 'LOST']);
	expect(transferRequests(fixture)).toHaveLength(1);
	turnRegister(false);
	expect(await outcomes('LOST')).toEqual(['sent']);
});

test('a row that was deleted by hand is not paid again', async () => {
	turnRegister(true);
	await transfer(fixture, ['A', 'B']);
	tables.rows.splice(
		tables.rows.findIndex((row) => row.uniqueReference === 'B'),
		1,
	);
	fixture.bank.clearRequests();
	expect((await transfer(fixture, ['B'])).items).toMatchObject([{ repeat: true }]);
	expect(transferRequests(fixture)).toEqual([]);
});

test('a doubt that the bank ends by turning the payment down is over in both', async () => {
	turnRegister(true);
	await loseAnswer('LOST');
	fixture.bank.fault({ match: TRANSFERS, status: 200, body: { Data: { Status: 'Rejected' } } });
	await transfer(fixture, ['LOST']);
	expect(await outcomes('LOST')).toEqual(['notSent']);
	turnRegister(false);
	expect(await outcomes('LOST')).toEqual(['notSent']);
});
