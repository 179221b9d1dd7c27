import { strFromU8, unzipSync } from 'fflate';
import { stepsOf } from '../contract/steps';
import { INSTANT_TRANSFER, VOUCHER } from '../eft/samples';
import { useFixture } from '../support/fixture';

const fixture = useFixture();
const [eft, books] = [stepsOf(fixture, 'nedbankEft'), stepsOf(fixture, 'nedbankBooks')];

const ROW = { amount: '={{ $json.amount }}', uniqueReference: '={{ $json.reference }}' };
const rows = (...amounts: number[]) =>
	amounts.map((amount, at) => ({ amount, reference: `INV-${at + 1}` }));

async function summarize(items: object[]) {
	const { output, error } = await books.run('result.summarize', {}, { items });
	expect(error).toBeUndefined();
	return { ...(output[0].json as any), binary: output[0].binary };
}

async function resultOf(operation: string, items: object[], fields: object = INSTANT_TRANSFER) {
	const settings = { items, onError: 'continueRegularOutput' } as const;
	const { output } = await eft.run(operation, { ...fields, ...ROW }, settings);
	return await summarize(output.map(({ json, binary }) => ({ json, ...(binary && { binary }) })));
}

describe('after a real step', () => {
	test('a second upload says that nothing went out this time', async () => {
		const first = await resultOf('transfer.create', rows(1234.56, 20));
		expect(first).toMatchObject({ title: '2 sent', sentNow: 2, needsAttention: false });
		expect(first.text).toContain('Sent: 2, R1 254.56 in all');
		const again = await resultOf('transfer.create', rows(1234.56, 20, 30));
		expect(again).toMatchObject({ title: '1 sent, 2 sent before', sentNow: 1, sentBefore: 2 });
	});

	test('payments whose answers were lost are unknown, and come first', async () => {
		await resultOf('transfer.create', rows(10));
		fixture.bank.fault({ match: { path: /instant-eft/ }, drop: 'after', times: 99 });
		const result = await resultOf('transfer.create', rows(10, 20, -1));
		expect(fixture.bank.ledger).toHaveLength(2);
		expect(result).toMatchObject({
			title: '1 unknown, 1 not sent, 1 sent before',
			sentNow: 0,
			needsAttention: true,
		});
		expect(result.text).toMatch(/Do not pay by hand[^]*INV-2[^]*INV-3[^]*INV-1/);
	});

	test('a voucher refused for a changed amount is neither sent now nor to be paid by hand', async () => {
		await resultOf('voucher.send', rows(250), VOUCHER);
		expect(await resultOf('voucher.send', rows(300), VOUCHER)).toMatchObject({
			title: 'Refused, as the reference was used before',
			sentNow: 0,
			sentBefore: 1,
			notSent: 0,
		});
	});

	test('an import file goes on with the result, and its rows are not called sent', async () => {
		await resultOf('transfer.create', rows(10));
		const result = await resultOf('importFile.create', rows(10, 20, 30));
		expect(result).toMatchObject({
			title: '2 in the import file, 1 sent before',
			filed: 2,
			sentNow: 0,
			files: 'data,spreadsheet',
		});
		expect(Buffer.from(result.binary.data.data, 'base64').toString()).toContain('INV-3');
		expect(await resultOf('importFile.create', rows(10, 20, 30))).toMatchObject({
			title: '2 in an earlier import file, 1 sent before',
			files: 'spreadsheet',
		});
	});

	test('a dry run says so', async () => {
		const fields = { ...INSTANT_TRANSFER, options: { dryRun: true } };
		for (const operation of ['transfer.create', 'importFile.create'])
			expect((await resultOf(operation, rows(10, 20), fields)).title).toBe(
				'2 not sent in this dry run',
			);
	});
});

const refused = (details?: object) => ({ error: 'No [item 0]', message: 'Do this.', details });
const PLAN = { runId: 'R1', payments: [{ amount: 5 }], held: [{ reason: 'New account' }] };

test.each<[string, object[]]>([
	['Sent, but the bank names another amount', [{ outcome: 'sent', mismatch: 'R5, not R50' }]],
	['Not sent', [{ outcome: 'sent', status: 'Rejected' }]],
	['Not sent', [{ event: 'payment.failed', status: 'NotSent' }]],
	['Unknown', [{ event: 'payment.unconfirmed', status: 'Unknown' }]],
	['Unknown', [{ amount: 10, payeeName: 'An item that no money step gave' }]],
	['Unknown', [{ status: 'AlreadyDone', repeat: true }]],
	['Unknown', [refused()]],
	['Stopped', [refused({ reason: 'unavailable' })]],
	['Sent before', [refused({ reason: 'cancelled', outcome: 'sent' })]],
	['Sent before', [{ outcome: 'sent', repeat: true, dryRun: true }]],
	['Waiting for approval', [{ approvalUrl: 'https://example.com/a', paid: false }]],
	['Redeemed', [{ event: 'redemption.submitted', points: 5, paid: true }]],
	['Sent', [{ event: 'redemption.submitted', points: 5, paid: false }]],
	['Its own', [{ ...PLAN, leftOut: [], title: 'Its own', summaryHtml: '<p>Run</p>' }]],
	['Its own', [{ result: 'cleared', title: 'Its own', summaryHtml: '<p>All</p>' }, {}]],
	['Open to pay', [{ pageUrl: 'https://example.com/a', status: 'Open' }]],
	['Not open to pay', [{ pageUrl: 'https://example.com/a', status: 'Received' }]],
	['2 held back', [PLAN]],
	['1 held back, 1 sent', [PLAN, { outcome: 'sent', repeat: false }]],
])('"%s" is the title of %j', async (title, items) => {
	expect((await summarize(items)).title).toBe(title);
});

test("users' text stays text, and what is as good as cash stays out", async () => {
	const name = '=1+1<script>{{ $json }}';
	const { html, text, binary } = await summarize([
		{ outcome: 'sent', recipientName: name, pin: 'SECRET', amount: 10 },
		{ approvalUrl: 'javascript:alert(1)', ticket: 'SECRET' },
	]);
	const files = unzipSync(Buffer.from(binary.spreadsheet.data, 'base64'));
	const sheet = strFromU8(files['xl/worksheets/sheet1.xml']);
	expect(html).not.toMatch(/<script|\{\{|href/);
	expect(text).toContain(name);
	expect(sheet).toContain('preserve">=1+1');
	expect(html + text + sheet).not.toContain('SECRET');
});

test('a long run has a short page, and every row in the workbook', async () => {
	const items = rows(...Array(500).fill(1)).map((row) => ({ ...row, outcome: 'sent' }));
	const { html, binary } = await summarize(items);
	expect(html).toContain('The workbook lists 300 more.');
	const files = unzipSync(Buffer.from(binary.spreadsheet.data, 'base64'));
	expect(strFromU8(files['xl/worksheets/sheet1.xml']).match(/<row /g)).toHaveLength(501);
});
