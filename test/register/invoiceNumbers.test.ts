import { transfer } from '../money/transfers';
import { fileItem } from '../payments/support';
import { ask, useRegister } from './support';

const office = useRegister();
const LIST = `Supplier,Inv No,Bank,Acc No,Amount
Karoo,INV 44,Standard Bank,10012345678,100
Karoo,INV 441,Standard Bank,10012345678,150
Karoo,00815,Standard Bank,10012345678,200
Boland,815,Standard Bank,10012345679,300
Boland,815/2,Standard Bank,10012345679,400`;

test('Get finds the payments of a payment list by their invoice number', async () => {
	const { items } = await office.engine.run({
		node: 'nedbankBooks',
		parameters: { resource: 'paymentList', operation: 'read' },
		items: [fileItem(LIST, 'text/csv')],
	});
	await transfer(
		office,
		items.map(({ uniqueReference: ref, amount }) => ({ ref, amount })),
	);
	const amountsOf = async (uniqueReference: string) =>
		(await ask(office, 'get', { uniqueReference })).items.map(({ amount }) => amount).sort();

	expect(await amountsOf('inv 44')).toEqual([100]);
	expect(await amountsOf('00815')).toEqual([200, 300]);
	expect(await amountsOf('815/10012345679')).toEqual([300]);
	expect((await ask(office, 'get', { uniqueReference: '81' })).items).toMatchObject([
		{ found: false },
	]);
});
