import { locator } from '../../testkit/engine/workflow';
import { median } from './figures';
import { newApp } from './links';
import { probe, type Rig } from './rig';

const [WARM_UPS, TIMES] = [3, 15];

/** In seconds. */
export async function usualTime(work: () => Promise<number>): Promise<number> {
	const times: number[] = [];
	while (times.length < WARM_UPS + TIMES) times.push(await work());
	return median(times.slice(WARM_UPS));
}

/** Makes a payment page in this register, and gives the way to time opening it. */
export async function pageOpener(rig: Rig, register: object): Promise<() => Promise<number>> {
	const app = await newApp(rig, register);
	const trigger = { ...app.step('nedbankTrigger', { path: app.path }), typeVersion: 1.1 };
	await rig.publish([trigger, { type: 'n8n-nodes-base.noOp' }]);
	const create = app.step('nedbankPayments', {
		resource: 'paymentPage',
		operation: 'create',
		amount: '10',
		payeeName: 'Sample Traders',
		payeeBranchCode: locator('198765'),
		payeeAccountNumber: '1009427726',
		uniqueReference: app.path,
	});
	const make = await rig.workflow(
		{ ...create, typeVersion: 1.1 },
		probe('tally', { keep: 'pageUrl' }),
	);
	const [url] = (await make()).kept;
	return async () => {
		const started = performance.now();
		const html = await (await fetch(url)).text();
		if (!html.includes('<form')) throw new Error('A payment page had no Pay button');
		return (performance.now() - started) / 1000;
	};
}
