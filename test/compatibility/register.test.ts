import { DataTable } from '../../testkit/dataTables/tables';
import { booked, buy, listed, transfer, useRegister } from '../register/support';
import sample from './register.json';

/* register.json is a table as format 1 wrote it. Never make it again: add a sample beside it. */

const office = useRegister();

beforeEach(() => {
	const table = new DataTable(sample.name, sample.columns);
	table.rows = structuredClone(sample.rows);
	office.tables.tables.push(table);
	const registerTable = `${table.id} ${sample.name}`;
	Object.assign(office.engine.credentials.nedbankApi, sample.app, { registerTable });
});

test('the rows of format 1 are read whole', async () => {
	expect(await listed(office, { simplify: false })).toMatchObject(sample.listed);
});

test('they still stop a second payment, and their sealed answers open', async () => {
	expect((await transfer(office, ['INV-1'])).items).toMatchObject([sample.answers.transfer]);
	expect((await buy(office, ['AIRTIME-1'])).items).toMatchObject([sample.answers.airtime]);
	expect((await buy(office, ['LOST-1'])).error.context).toMatchObject({ outcome: 'unknown' });
	expect(booked(office)).toEqual([]);
	expect(office.bank.requests).toEqual([]);
});

test('a new table has those columns, in that order', async () => {
	office.tables.tables = [];
	const { clientId, clientSecret } = office.bank;
	Object.assign(office.engine.credentials.nedbankApi, {
		clientId,
		clientSecret,
		registerTable: '',
	});
	await buy(office, ['NEW']);
	expect(office.tables.tables).toMatchObject([{ name: sample.name, columns: sample.columns }]);
});
