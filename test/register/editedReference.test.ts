import { ask, booked, buy, useRegister } from './support';

const office = useRegister();

test('a row whose reference was edited is resolved only under the one that was sent', async () => {
	const resolve = async (uniqueReference: string) =>
		await ask(office, 'resolve', { uniqueReference, resolution: 'booked' });
	const buyElsewhere = async () => await buy(office, ['B'], { workflowId: 'copy' });
	await buy(office, ['B']);
	office.tables.rows[0].uniqueReference = 'B paid';

	expect((await buyElsewhere()).error.message).toContain('"B" was edited by hand');
	expect((await resolve('B paid')).error.message).toContain('sent under another reference');
	expect((await resolve('B')).items).toMatchObject([{ uniqueReference: 'B', outcome: 'sent' }]);
	expect((await buyElsewhere()).items).toMatchObject([{ repeat: true }]);
	expect(booked(office)).toEqual(['B']);
});
