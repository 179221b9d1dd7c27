import type { IDataObject } from 'n8n-workflow';
import { outputOfSuccess, type Stage } from '../support/stage';
import { paySheet, START } from '../../../testkit/n8n/workflows';
import { pendingPayment, SETTLED } from './events';
import { usePhone } from './payerPages';

const SHEET: Array<[string, string]> = [
	['SHEET-1', 'R 1,250.50'],
	['SHEET-2', '99,90'],
	['SHEET-3', '12 000'],
];

export function restart(stage: Stage) {
	const phone = usePhone(stage);
	let link: string;
	let paymentId: string;
	let sheetId: string;
	let firstRun: IDataObject[];

	const transfers = () => stage.bank.requests.filter(({ path }) => path.includes('instant-eft'));
	const runSheet = async () => outputOfSuccess(await stage.api.runWorkflow(sheetId), 'Eft');

	beforeAll(async () => {
		link = await stage.link('RESTART-LINK');
		sheetId = await stage.save(START, ...paySheet(stage.app, SHEET));
		firstRun = await runSheet();
		paymentId = await pendingPayment(stage, 'RESTART-HOOK');
		await stage.bank.setPaymentStatus(paymentId, SETTLED);
		await stage.allEventsFor('RESTART-HOOK');
		await stage.n8n.restart();
	});

	// First, so that only what n8n saved before the restart can know the repeat.
	test('a status webhook that comes again is still dropped', async () => {
		expect(await stage.bank.setPaymentStatus(paymentId, SETTLED)).toBe(200);
		expect(await stage.allEventsFor('RESTART-HOOK')).toMatchObject([
			{ paid: false },
			{ paid: true },
		]);
	});

	test('a link made before it is paid, once', async () => {
		await phone.decide(link);
		await phone.expectPage('Paid', 'after-restart');
		expect(await stage.allEventsFor('RESTART-LINK')).toMatchObject([{ paid: true }]);
		expect(stage.booked('RESTART-LINK')).toEqual([125_050]);
	});

	test('a sheet of instant transfers that is run again sends nothing', async () => {
		const sent = transfers().length;
		const rows = (rest: object) => SHEET.map(([uniqueReference]) => ({ uniqueReference, ...rest }));
		expect(firstRun).toMatchObject(rows({ outcome: 'sent', repeat: false }));
		expect(await runSheet()).toMatchObject(rows({ status: 'AlreadyDone', repeat: true }));
		expect(transfers()).toHaveLength(sent);
		expect(SHEET.map(([name]) => stage.booked(name))).toEqual([[125_050], [9990], [1_200_000]]);
	});
}
