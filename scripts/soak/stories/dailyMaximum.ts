import { dayOf } from '../../../practice-bank/core/values';
import { locator } from '../../../testkit/engine';
import { operationNamed } from '../../../testkit/money/operations';
import { TIMEOUT_SECONDS } from '../faults';
import type { Office, Settings } from '../Office';
import { story, Subject, total } from './Story';
import { BRANCH, FROM } from './Supplier';

/** In cents. A payment is for about a quarter of it, so that two workers soon pass it together. */
const MAXIMUM = 100_000;
const SIZE = 8;

/** The payments that one credential is asked for, against its 'Maximum per Day'. */
class Spending extends Subject {
	/** The day on which each payment was tried, by its reference. Not those tried across midnight. */
	private readonly days = new Map<string, string>();
	private count = 0;

	constructor(
		office: Office,
		private readonly serial: number,
	) {
		super(office, `DAY-${serial}`);
	}

	/** The maximum is the register's, so each subject has a register of its own. */
	async spend(rows: number, settings: Settings = {}): Promise<void> {
		const { office } = this;
		Object.assign(office.credential, {
			maxPerDay: String(MAXIMUM / 100),
			registerName: this.reference,
		});
		const items = Array.from({ length: rows }, () => ({
			reference: `${this.reference}-${++this.count}`,
			amount: (MAXIMUM / 5 + this.serial + this.count) / 100,
		}));
		const fields = {
			...FROM,
			uniqueReference: '={{ $json.reference }}',
			amount: '={{ $json.amount }}',
			payeeName: 'Karoo Farm Supplies',
			payeeBranchCode: locator(BRANCH),
			payeeAccountNumber: '10012345678',
			options: { timeout: TIMEOUT_SECONDS, concurrency: office.random.pick([1, 4]) },
		};
		const day = dayOf(Date.now());
		const onError = 'continueRegularOutput';
		const result = await office.run('nedbankEft transfer.create', fields, {
			items,
			onError,
			...settings,
		});
		this.told(
			`${rows} on ${day}`,
			result,
			result.items.map(({ outcome, error }) => outcome ?? error),
		);
		const held = result.items.filter(({ error }) => /Maximum per Day/.test(String(error)));
		office.records.counts.steps.add('daily maximum: a payment held back by it', held.length);
		if (day === dayOf(Date.now())) for (const { reference } of items) this.days.set(reference, day);
	}

	async audit(): Promise<void> {
		for (const day of new Set(this.days.values())) {
			const booked = this.office.bank.ledger.filter(
				({ reference }) => this.days.get(reference) === day,
			);
			if (total(booked) > MAXIMUM) this.wrong("sent more than the day's maximum", 'ledger');
		}
	}

	async bringToEnd(): Promise<string | undefined> {
		const { ledger } = this.office.bank;
		const before = ledger.length;
		await this.spend(1);
		return ledger.length > before ? 'sends again on a later day' : undefined;
	}
}

export const DAILY_MAXIMUM_STORY = story<Spending>({
	name: 'daily maximum',
	operation: operationNamed('instant transfer'),
	size: SIZE,
	parts: 1,
	open: async (office, serial) => new Spending(office, serial),
	steps: {
		'two payments': async (one) => await one.underFaults(async () => await one.spend(2)),
		'two while the bank is down': async (one) =>
			await one.underFaults(async () => await one.spend(2), true),
		'three from each of two workers at once': async (one) => {
			const worker = await one.office.onWorker();
			await one.underFaults(async () => await Promise.all([one.spend(3), one.spend(3, worker)]));
		},
	},
});
