import { LIMITS } from '../../nodes/shared/values/limits';
import {
	BUSY,
	direct,
	failRows,
	booking,
	links,
	named,
	RETRY,
	sendTruthfully,
	TO_ERROR_OUTPUT,
	useSheetRunners,
} from './support';

const forEachOperation = useSheetRunners();
const hasAmount = (operation) => operation.amount !== 'none';
const transfer = named('instant transfer');
const total = (rows) => Math.round(rows.reduce((sum, row) => sum + row.amount * 100, 0)) / 100;

/** Gives the error, having checked that the bank heard nothing at all. */
async function refusalOf(runner, rows, options, typeVersion = undefined) {
	runner.fixture.bank.clearRequests();
	const { error } = await runner.send(rows, { options, typeVersion });
	expect(runner.fixture.bank.requests).toEqual([]);
	return error.message;
}

forEachOperation(
	'Maximum per Payment refuses a cent more, and lets its own figure through',
	async (runner) => {
		const rows = await runner.rows(1);
		const { amount } = rows[0];
		expect(await refusalOf(runner, rows, { maxPerPayment: (amount - 0.01).toFixed(2) })).toContain(
			"above the 'Maximum per Payment'",
		);
		expect(
			(await sendTruthfully(runner, rows, { options: { maxPerPayment: amount.toFixed(2) } }))
				.bookings,
		).toEqual([1]);
	},
	hasAmount,
);

forEachOperation(
	'Maximum per Run refuses the whole sheet, and lets its own figure through',
	async (runner) => {
		const rows = await runner.rows(2);
		expect(await refusalOf(runner, rows, { maxPerRun: (total(rows) - 0.01).toFixed(2) })).toContain(
			"above the 'Maximum per Run'",
		);
		expect(
			(await sendTruthfully(runner, rows, { options: { maxPerRun: total(rows).toFixed(2) } }))
				.bookings,
		).toEqual([1, 1]);
	},
	hasAmount,
);

forEachOperation(
	'a maximum refuses an item that names no amount',
	async (runner) => {
		for (const name of ['maxPerPayment', 'maxPerRun'])
			expect(await refusalOf(runner, await runner.rows(1), { [name]: '1000000' }, 1)).toContain(
				'names no amount',
			);
	},
	(operation) => !hasAmount(operation),
);

forEachOperation(
	'a maximum counts the quantity',
	async (runner) => {
		expect(
			await refusalOf(runner, await runner.rows(1), { quantity: 10, maxPerPayment: '50' }),
		).toContain('above the');
	},
	named('business buyAirtime'),
);

forEachOperation(
	'a safety option whose expression gives nothing stops the run',
	async (runner) => {
		for (const name of ['maxPerPayment', 'maxPerRun', 'dryRun'])
			expect(
				await refusalOf(runner, await runner.rows(1), { [name]: '={{ $json.missing }}' }),
			).toMatch(/'(Maximum per|Dry Run)/);
	},
	transfer,
);

forEachOperation(
	'Retry On Fail counts nothing twice towards Maximum per Run',
	async (runner) => {
		const rows = await runner.rows(2);
		failRows(runner, booking(runner), [1], BUSY, 3);
		const { bookings } = await sendTruthfully(runner, rows, {
			...RETRY,
			options: { maxPerRun: total(rows).toFixed(2) },
		});
		expect(bookings).toEqual([1, 1]);
	},
	transfer,
);

forEachOperation(
	'one bad row stops the sheet, unless the node is set to continue',
	async (runner) => {
		const rows = await runner.rows(3);
		rows[2].amount = 'abc';
		expect(await refusalOf(runner, rows, {})).toContain('[item 2]');
		expect((await sendTruthfully(runner, rows, TO_ERROR_OUTPUT)).bookings).toEqual([1, 1, 0]);
	},
	(operation) => hasAmount(operation) && operation.name !== 'wallet complete',
);

forEachOperation('Dry Run calls nobody and uses up no reference', async (runner) => {
	const [tried, changed] = await runner.rows(2, 'DRY');
	runner.fixture.bank.clearRequests();
	const { items } = await runner.send([tried], { options: { dryRun: true } });
	expect(items).toMatchObject([
		{
			status: 'DryRun',
			paid: false,
			outcome: 'notSent',
			wouldSend: true,
			request: expect.anything(),
		},
	]);
	expect(runner.fixture.bank.requests).toEqual([]);
	expect(await sendTruthfully(runner, [changed])).toMatchObject({
		items: [{ repeat: false }],
		bookings: [1],
	});
});

forEachOperation(
	'Dry Run does not call a link sent',
	async (runner) => {
		const rows = await runner.rows(1);
		await runner.fixture.engine.run(runner.runOptions(rows));
		const { items } = await runner.send(rows, { options: { dryRun: true } });
		expect(items).toMatchObject([{ outcome: 'unknown', repeat: true, wouldSend: false }]);
	},
	links,
);

forEachOperation(
	'one row more than the limit is refused',
	async (runner) => {
		const [row] = await runner.rows(1);
		const rows = Array.from({ length: LIMITS.paymentsPerRun + 1 }, (_none, at) => ({
			...row,
			reference: `R${at}`,
		}));
		expect(await refusalOf(runner, rows, {})).toContain('10000 is the most for one run');
	},
	transfer,
);

describe.each(['engineRequest', 'supplyData'])('an AI agent on the %s path', (path) => {
	const needsSwitch = (operation) => direct(operation) && !operation.approvedByPerson;

	/** The model fills in every field that a sheet would. */
	async function ask(runner, rows, options, extra = {}) {
		const { parameters, items, ...rest } = runner.runOptions(rows.slice(-1), { options });
		const fromAi = JSON.stringify(parameters).replace(/\$json\.(\w+)/g, "$$fromAI('$1')");
		const calls = rows.map((row) => ({ ...row, amount: String(row.amount), ...extra }));
		const spec = { ...rest, items, parameters: JSON.parse(fromAi), path };
		return await runner.fixture.engine.runAsTool({
			...spec,
			args: calls.pop(),
			earlierCalls: calls,
		});
	}
	const heard = ({ error, items }) => `${error?.message} ${JSON.stringify(items)}`;

	forEachOperation(
		'can read',
		async (runner) => {
			const parameters = { resource: 'account', operation: 'getAll' };
			const { items } = await runner.fixture.engine.runAsTool({
				node: 'nedbankAccounts',
				parameters,
				path,
			});
			expect(items.map((item) => item.accountNumber)).toContain('1000000001');
		},
		transfer,
	);

	forEachOperation(
		'moves no money without both the switch and a typed maximum',
		async (runner) => {
			const rows = await runner.rows(1);
			for (const options of [
				{},
				{ allowAgent: true },
				{ maxPerPayment: '1000' },
				{ allowAgent: true, maxPerPayment: "={{ $fromAI('most') }}" },
				{ allowAgent: "={{ $fromAI('allow', '', 'boolean') }}", maxPerPayment: '1000' },
			]) {
				const answer = await ask(runner, rows, options, { most: '1000', allow: true });
				expect(heard(answer)).toMatch(/may not move money.*This payment was not sent/);
			}
			expect(await runner.bookings(rows)).toEqual([0]);
		},
		needsSwitch,
	);

	forEachOperation(
		'moves money up to a typed maximum, which it cannot raise',
		async (runner) => {
			const rows = await runner.rows(1);
			const low = { allowAgent: true, maxPerPayment: '5', maxPerRun: "={{ $fromAI('most') }}" };
			expect(
				heard(await ask(runner, rows, low, { most: '1000', maxPerPayment: '1000' })),
			).toContain("'Maximum per Payment' of 5");
			expect(await runner.bookings(rows)).toEqual([0]);
			const { items } = await ask(runner, rows, { ...low, maxPerPayment: '100' }, { most: '1000' });
			expect(items).toMatchObject([{ outcome: 'sent' }]);
			expect(await runner.bookings(rows)).toEqual([1]);
		},
		(operation) => needsSwitch(operation) && hasAmount(operation),
	);

	forEachOperation(
		'cannot get round Maximum per Run with many calls',
		async (runner) => {
			const rows = await runner.rows(3);
			const answer = await ask(runner, rows, { allowAgent: true, maxPerRun: '25' });
			expect(heard(answer)).toContain("'Maximum per Run' of 25");
			expect((await runner.bookings(rows)).sort()).toEqual([0, 1, 1]);
		},
		transfer,
	);

	forEachOperation(
		'pays once when it repeats a call',
		async (runner) => {
			const [row] = await runner.rows(1);
			await ask(runner, [row, row], { allowAgent: true, maxPerPayment: '100' });
			expect(await runner.bookings([row])).toEqual([1]);
		},
		named('business buyAirtime'),
	);

	forEachOperation(
		'needs no switch where a person approves',
		async (runner) => {
			const rows = await runner.rows(1);
			const { items, error } = await ask(runner, rows, {});
			expect(error).toBeUndefined();
			if (links(runner.operation)) {
				expect(await runner.bookings(rows)).toEqual([0]);
				await runner.fixture.approve(items[0].approvalUrl);
			}
			expect(await runner.bookings(rows)).toEqual([1]);
			// A model cannot hand a tool a file.
		},
		(operation) => operation.approvedByPerson && operation.parameters.kind !== 'file',
	);
});
