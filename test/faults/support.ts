import type { LoggedRequest } from '../../practice-bank';
import { createEngine, type Engine, type RunOptions, type RunResult } from '../../testkit/engine';
import { pressPay } from '../../testkit/paymentPages';
import { INSTANT_TRANSFER } from '../eft/samples';
import { LINK } from '../payments/support';
import { ask, MINUTE_MS, TRANSFERS, useRegister } from '../register/support';
import { SAMPLE } from '../support/fixture';

export const HOUR_MS = 60 * MINUTE_MS;
export const DAY_MS = 24 * HOUR_MS;
export const WRITES = ['insert', 'update', 'delete'];
export const COPY = { workflowId: 'copy' };
export const AGAIN = { parameters: { options: { fileAgain: true } } };

type Settings = Partial<RunOptions> & { engine?: Engine };

/** A row as Payment List → Read gives it. */
export function bill(invoice: string, account = '10012345678', more = {}) {
	const reference = `${invoice}/${account}`;
	return { reference, account, name: 'Karoo Farm Supplies', amount: 1250.5, ...more };
}

export function bills(prefix: string, count: number) {
	return Array.from({ length: count }, (_row, at) => bill(`${prefix} ${100 + at}`));
}

const OF_ROW = {
	...INSTANT_TRANSFER,
	uniqueReference: '={{ $json.reference }}',
	payeeAccountNumber: '={{ $json.account }}',
	payeeName: '={{ $json.name }}',
	amount: '={{ $json.amount }}',
};

/** The ways to ask a person for money, each under the reference INV-1. */
export const REQUESTS = {
	link: { node: 'nedbankPayments', fields: { resource: 'payment', operation: 'createLink' } },
	page: { node: 'nedbankPayments', fields: { resource: 'paymentPage', operation: 'create' } },
	redemption: {
		node: 'nedbankRewards',
		fields: {
			resource: 'redemption',
			operation: 'createLink',
			rewardsAccountId: SAMPLE.rewardsAccounts.greenbacks.id,
			points: 100,
		},
	},
};

/** Everything that a run showed its user, as one text. */
export function wordsOf({ items, error, hints }: RunResult): string {
	return JSON.stringify([items, error?.message, error?.description, hints]);
}

/** The lines of the import file that a run gave out. */
export function linesOf({ output }: RunResult): string[] {
	return output
		.flatMap(({ binary }) =>
			Buffer.from(binary?.data.data ?? '', 'base64')
				.toString()
				.split('\r\n'),
		)
		.filter(Boolean);
}

/** A business with a register, and the things that its people do. None of them looks inside a row. */
export function useBusiness() {
	const office = useRegister();
	const credential = () => office.engine.credentials.nedbankApi;

	async function eft(resource: string, items: object[], { engine, ...settings }: Settings) {
		const parameters = { resource, operation: 'create', ...OF_ROW, ...settings.parameters };
		return await (engine ?? office.engine).run({
			node: 'nedbankEft',
			items,
			...settings,
			parameters,
		});
	}
	const pay = async (rows: object[], settings: Settings = {}) =>
		await eft('transfer', rows, settings);
	const file = async (rows: object[], settings: Settings = {}) =>
		await eft('importFile', rows, settings);

	return {
		office,
		credential,
		pay,
		file,
		async request(way: keyof typeof REQUESTS, more = {}) {
			const { node, fields } = REQUESTS[way];
			return await office.engine.run({ node, parameters: { ...LINK, ...fields, ...more } });
		},
		/** Pays the link or page that a run gave, if it gave one that can be paid. */
		async follow({ items: [item] }: RunResult) {
			const url = item?.pageUrl ? (await pressPay(item.pageUrl)).approvalUrl : item?.approvalUrl;
			const back = url && (await office.bank.approve(String(url)).catch(() => undefined));
			if (back) await (await fetch(back)).text();
		},
		/** Sends a transfer of which every answer is lost. */
		async loseAnswer(row: object, isBooked: boolean, settings: Settings = {}) {
			const busy = { status: 503, headers: { 'Retry-After': '0' }, times: 9 };
			office.bank.fault({ match: TRANSFERS, ...busy, afterBooking: isBooked });
			const { error } = await pay([row], settings);
			office.bank.clearFaults();
			expect(error?.context).toMatchObject({ outcome: 'unknown' });
		},
		resolve: async (uniqueReference: string, resolution: string, more = {}) =>
			await ask(office, 'resolve', { uniqueReference, resolution, ...more }),
		get: async (uniqueReference: string) => (await ask(office, 'get', { uniqueReference })).items,
		advise: async (uniqueReference: string) =>
			await ask(office, 'getAdvice', { uniqueReference, senderName: 'Protea Trading' }),
		async followUp() {
			const trigger = { node: 'nedbankPollingTrigger', parameters: { event: 'followUp' } };
			return (await office.engine.poller(trigger).poll()) ?? [];
		},
		switchRegister(isOn: boolean) {
			const off = { registerUrl: '', registerApiKey: '' };
			Object.assign(credential(), isOn ? office.tables.fields : off);
		},
		/** The address no longer names the sandbox. It is still the practice bank's. */
		goLive() {
			credential().baseUrl = `${new URL(office.bank.baseUrl).origin}/live`;
		},
		/** Another process of the same n8n. */
		worker: async (changes = {}) =>
			await createEngine({ credentials: { nedbankApi: { ...credential(), ...changes } } }),
		/** n8n stops when the bank gets this request: nothing that `work` writes after it is kept. */
		async stopAt(isIt: (request: LoggedRequest) => boolean, work: () => Promise<unknown>) {
			const { bank, engine, tables } = office;
			let kept;
			const stopListening = bank.onRequest((request) => {
				if (isIt(request)) kept ??= structuredClone([tables.rows, [...engine.processed]]);
			});
			await work();
			stopListening();
			tables.tables[0].rows = kept[0];
			engine.clearProcessed();
			for (const [key, value] of kept[1]) engine.processed.set(key, value);
			await engine.restart();
		},
	};
}
