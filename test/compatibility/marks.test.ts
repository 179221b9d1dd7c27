import { readFacts, SAVED_FILE } from '../../testkit/compatibility/record';
import { SENT_ONCE } from '../../testkit/compatibility/saved';
import {
	onStage,
	PAYMENT,
	REDEMPTION,
	run,
	TRANSFER,
	tryToRun,
} from '../../testkit/compatibility/stage';
import { moveClock, TWO_DAYS_MS } from '../../testkit/clock';
import invoiceMarks from './invoiceMarks.json';
import saved from './marks.json';

/* The samples are entries of n8n's deduplication store as releases wrote them. Never make them again. */

const CREATE = 'nedbankEft transfer.create';
const DRY_RUN = { options: { dryRun: true } };
const LINKS = [
	['nedbankPayments payment.createLink', PAYMENT],
	['nedbankRewards redemption.createLink', REDEMPTION],
] as const;
const [journalOfSent] = readFacts(SAVED_FILE).get('journalOfSent 0.1.0');
const sentByFormat1 = JSON.parse(journalOfSent)['workflow-1/'].data;

function testWith(marks, behaviour, body) {
	test(behaviour, async () => {
		await onStage(async (fixture) => {
			fixture.engine.processed.set('workflow-1/', { mode: 'entries', data: [...marks] });
			await body(fixture);
		});
	});
}

describe.each([
	['format 1', saved.linksOfFormat1],
	['format 2', saved.format2],
])('%s', (_format, marks) => {
	testWith(marks, 'a link is known, and not called changed', async (fixture) => {
		for (const [name, fields] of LINKS) {
			const items = await run(fixture, name, { ...fields, ...DRY_RUN });
			expect(items).toMatchObject([{ repeat: true, wouldSend: false }]);
		}
	});
});

describe('format 1', () => {
	testWith(
		sentByFormat1,
		'a reworded row stays sent, and is not said to differ',
		async (fixture) => {
			const { error } = await tryToRun(fixture, CREATE, { ...TRANSFER, payeeName: 'Karoo Farms' });
			expect(error.context.outcome).toBe('sent');
			expect(error.message).toContain('not word for word');
			expect(fixture.bank.requests).toEqual([]);
		},
	);

	testWith(sentByFormat1, 'it counts for live too, with a warning', async (fixture) => {
		const { nedbankApi } = fixture.engine.credentials;
		nedbankApi.baseUrl = new URL('/apimarket/live', fixture.bank.baseUrl).href;
		const { items, hints } = await tryToRun(fixture, CREATE, TRANSFER);
		expect(items).toMatchObject([{ repeat: true, paid: false }]);
		expect(JSON.stringify(hints)).toContain('whether the bank was the sandbox');
		expect(fixture.bank.requests).toEqual([]);
	});
});

describe('format 2', () => {
	testWith(saved.format2, 'what was sent or filed is not sent again', async (fixture) => {
		for (const [name, fields] of SENT_ONCE)
			expect([name, await run(fixture, name, fields)]).toMatchObject([name, [{ repeat: true }]]);
		const filed = await run(fixture, CREATE, { ...TRANSFER, uniqueReference: 'FILED-1' });
		expect(filed).toMatchObject([{ outcome: 'filed', paid: false }]);
		const { error } = await tryToRun(fixture, CREATE, { ...TRANSFER, amount: '1' });
		expect(error.message).toContain('other details');
		expect(fixture.bank.requests).toEqual([]);
	});

	testWith(saved.format2, 'a transfer in doubt goes again that day only', async (fixture) => {
		const lost = { ...TRANSFER, uniqueReference: 'LOST-1', ...DRY_RUN };
		expect(await run(fixture, CREATE, lost)).toMatchObject([
			{ outcome: 'unknown', wouldSend: true },
		]);
		const moveBack = moveClock(TWO_DAYS_MS);
		const later = await run(fixture, CREATE, lost).finally(moveBack);
		expect(later).toMatchObject([{ outcome: 'unknown', wouldSend: false }]);
	});
});

testWith(invoiceMarks, "a list's invoice is known when it has another account", async (fixture) => {
	const into = async (payeeAccountNumber: string) =>
		await tryToRun(fixture, CREATE, {
			...TRANSFER,
			...DRY_RUN,
			payeeName: 'Karoo Supplies',
			payeeAccountNumber,
			uniqueReference: `INV 44/${payeeAccountNumber}`,
		});
	expect((await into('10012345679')).error.message).toContain('for another account');
	expect((await into('10012345678')).error).toBeUndefined();
});
