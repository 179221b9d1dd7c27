import { stepsOf } from '../contract/steps';
import { useRegister } from '../register/support';
import { locator } from '../support/fixture';

export const FROM = '1009000675';
export const KAROO = {
	payeeName: 'Karoo Feeds',
	payeeBranchCode: '250655',
	payeeAccountNumber: '62000000001',
};
export const BAY = {
	payeeName: 'Bay Tyres',
	payeeBranchCode: '051001',
	payeeAccountNumber: '10012345678',
};

export const bill = (invoiceNumber: string, amount: number, payee: object = KAROO) => ({
	...payee,
	invoiceNumber,
	amount,
});
export const BILLS = [
	bill('INV-1', 100),
	bill('INV-2', 50.25),
	bill('CN-1', -30),
	bill('77', 9, BAY),
];

/** For each test: a business with a register, whose steps all run in published workflows. */
export function useBusiness() {
	const office = useRegister();
	const [eft, payments, books] = ['Eft', 'Payments', 'Books'].map((name) =>
		stepsOf(office, `nedbank${name}`),
	);
	const payer = { fromAccountNumber: FROM, fromAccountHolder: 'Sample Traders' };
	const preparing = (items: object[], fields = {}) =>
		[
			'paymentRun.prepare',
			{ ...payer, preparedBy: 'thandi@example.com', ...fields },
			{ items },
		] as const;
	const prepare = async (items: object[] = BILLS, fields = {}) =>
		await eft.one(...preparing(items, fields));
	const approve = async (runId: unknown) =>
		await eft.one('paymentRun.approve', { runId, approvedBy: 'sipho@example.com' });
	const approved = async (items: object[] = BILLS, fields = {}) => {
		const { runId } = await prepare(items, fields);
		await approve(runId);
		return String(runId);
	};
	const pay = async (runId: unknown, method = 'importFile', settings = {}, fields = {}) => {
		const result = await eft.run('paymentRun.pay', { runId, method, ...fields }, settings);
		const data = result.output?.[0]?.binary?.data;
		return { ...result, file: data && Buffer.from(data.data, 'base64').toString() };
	};
	const accountFields = ({ payeeName, payeeBranchCode, payeeAccountNumber }) => ({
		payeeName,
		payeeAccountNumber,
		payeeBranchCode: locator(payeeBranchCode),
	});
	return {
		office,
		eft,
		payments,
		preparing,
		prepare,
		approve,
		approved,
		pay,
		accountFields,
		set: (settings: object) => Object.assign(office.engine.credentials.nedbankApi, settings),
		/** One bill on its own, as a list's row is paid. */
		async alone(
			operation: string,
			one,
			uniqueReference = `${one.invoiceNumber}/${one.payeeAccountNumber}`,
		) {
			const fields = { ...payer, ...accountFields(one), amount: one.amount, uniqueReference };
			return await eft.run(operation, fields, { workflowId: 'another' });
		},
		/** Downloads the practice bank's statement, and holds it against the register. */
		async reconcile(fields = {}) {
			const data = Buffer.from(office.bank.statementCsv(FROM, 3)).toString('base64');
			const file = { json: {}, binary: { data: { data, mimeType: 'text/csv' } } };
			const items = await books.all('statement.read', {}, { items: [file] });
			return await payments.all('register.reconcile', fields, { items });
		},
		/** What each account has received, less what came back, in cents. */
		received() {
			const sums = {};
			for (const { kind, to, from, amount } of office.bank.ledger) {
				const [account, cents] = kind === 'return' ? [from.slice(6), -amount] : [to, amount];
				sums[account] = (sums[account] ?? 0) + cents;
			}
			return sums;
		},
	};
}
