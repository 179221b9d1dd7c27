import { bytesOf, useBooks } from '../statements/support';

/* These FITIDs are in users' accounting packages. If one changes, its row is imported twice. */

const { read, write } = useBooks();

async function fitIdsOf(items: object[]): Promise<string[]> {
	const files = (await write('ofx', items)).output.map((item) => bytesOf(item)).join('');
	return [...files.matchAll(/<FITID>(\S+)/g)].map(([, id]) => id);
}

test('rows of a statement file keep the FITIDs of format 1', async () => {
	const { items } = await read(
		[
			'Account Number : ,1009427726',
			'02Mar2027,inv 602,4600,22850,',
			'03Mar2027,SAMPLE CAFÉ DURBAN,-50,22800,',
			'03Mar2027,SAMPLE CAFÉ DURBAN,-50,22750,',
		].join('\n'),
	);
	expect(await fitIdsOf(items)).toEqual([
		'20270302-e3418b8ab78f934aa9b3-1',
		'20270303-26fd38d574ceeebcc886-1',
		'20270303-26fd38d574ceeebcc886-2',
	]);
});

test('rows from the bank keep the FITIDs of format 1', async () => {
	const row = {
		date: '2027-03-02',
		amount: -1250.5,
		description: 'Sample  customer',
		reference: 'INV-1001',
		bookedAt: '2027-03-02T14:00:00+02:00',
		transactionId: '77',
		accountId: '5b1e7c52-9d0a-4f3e-8a61-2c7d94e0b1f8',
	};
	expect(await fitIdsOf([row, { date: '2027-03-03', amount: 0.3 }])).toEqual([
		'20270302-c19da12bd12cd571dd24-1',
		'20270303-aa3910e36e9039bbdd5a-1',
	]);
});
