import {
	booking,
	direct,
	leaveInDoubt,
	named,
	requestsTo,
	RETRY,
	sendTruthfully,
	TO_ERROR_OUTPUT,
	useSheetRunners,
} from './support';

const forEachOperation = useSheetRunners();
const airtime = named('business buyAirtime');
/** One for each thing that the bank can do about a repeat. */
const eachProtection = named(
	'business buyAirtime',
	'instant transfer',
	'wallet transfer',
	'payment link (domestic)',
	'redemption link',
);

/** Lets `writes` through and fails the rest, which leaves the store as a crash at that point would. */
function breakStoreAfter(runner, writes) {
	const rows = runner.fixture.engine.processed;
	let failed = 0;
	rows.set = (key, row) => {
		if (writes-- > 0) return Map.prototype.set.call(rows, key, row);
		failed++;
		throw new Error('The database is locked');
	};
	return () => {
		delete rows.set;
		return failed > 0;
	};
}

forEachOperation('three runs of one sheet at once make one payment a row', async (runner) => {
	const rows = await runner.rows(3);
	const { engine } = runner.fixture;
	const runs = await Promise.all(
		[1, 2, 3].map(
			async () => await engine.run(runner.runOptions(rows, { options: { concurrency: 3 } })),
		),
	);
	const items = runs.flatMap((run) => run.items);
	for (const { approvalUrl } of items) if (approvalUrl) await runner.fixture.approve(approvalUrl);
	expect(items).toHaveLength(9);
	expect(items.filter((item) => !item.repeat)).toHaveLength(3);
	expect(await runner.bookings(rows)).toEqual([1, 1, 1]);
});

forEachOperation(
	"two runs at once ask the wallet's owner once",
	async (runner) => {
		const rows = await runner.rows(1);
		await Promise.all([runner.send(rows), runner.send(rows)]);
		expect(requestsTo(runner, { method: 'POST', path: /\/approve$/ })).toHaveLength(1);
	},
	named('wallet transfer'),
);

forEachOperation(
	'Stop lets the payment under way finish, and the next run sends the rest',
	async (runner) => {
		const rows = await runner.rows(3);
		const stop = new AbortController();
		const forget = runner.fixture.bank.onRequest(({ method, path }) => {
			if (method === 'POST' && runner.operation.books.test(path)) stop.abort();
		});
		await runner.fixture.engine.run(runner.runOptions(rows, { signal: stop.signal }));
		forget();
		// Queues behind the stopped run's payment, so that run is over when this one is.
		expect((await runner.send(rows.slice(0, 1))).items).toMatchObject([{ repeat: true }]);
		expect(await runner.bookings(rows)).toEqual([1, 0, 0]);
		expect((await sendTruthfully(runner, rows)).bookings).toEqual([1, 1, 1]);
	},
	direct,
);

forEachOperation(
	'a crash at any write to the store pays nothing twice',
	async (runner) => {
		let writes = 0;
		for (let crashed = true; crashed; writes++) {
			const rows = await runner.rows(1);
			const mend = breakStoreAfter(runner, writes);
			await sendTruthfully(runner, rows);
			crashed = mend();
			await runner.fixture.engine.restart();
			await sendTruthfully(runner, rows);
		}
		expect(writes).toBeGreaterThan(4);
	},
	eachProtection,
);

forEachOperation(
	'a store that cannot be read sends nothing, and denies no earlier payment',
	async (runner) => {
		const rows = await runner.rows(2);
		await runner.send(rows.slice(0, 1));
		const mend = breakStoreAfter(runner, 0);
		const { errorItems, bookings } = await sendTruthfully(runner, rows, TO_ERROR_OUTPUT);
		mend();
		expect(errorItems[0].error).toContain('cannot keep its record');
		expect(bookings).toEqual([1, 0]);
		expect((await sendTruthfully(runner, rows)).bookings).toEqual([1, 1]);
	},
);

forEachOperation(
	'a store that fails once the bank has answered loses no answer',
	async (runner) => {
		const rows = await runner.rows(2);
		let mend;
		const forget = runner.fixture.bank.onRequest(() => (mend ??= breakStoreAfter(runner, 0)));
		const { bookings } = await sendTruthfully(runner, rows, RETRY);
		forget();
		mend();
		expect(bookings).toEqual([1, 0]);
		expect(await sendTruthfully(runner, rows)).toMatchObject({
			outcomes: ['sent'],
			bookings: [1, 1],
		});
	},
	airtime,
);

/* Where the guarantee ends, as docs/paying-once.md states it. */

forEachOperation(
	'a reference is remembered until the store has taken 100,000 entries more',
	async (runner) => {
		const settings = { workflowId: 'full' };
		const fill = (count) => {
			const row = runner.fixture.engine.processed.get('full/');
			row.data = row.data.concat(Array.from({ length: count }, (_none, at) => `${count} ${at}`));
		};
		const rows = await runner.rows(1);
		await runner.send(rows, settings);
		expect(runner.fixture.engine.processed.get('full/').data).toHaveLength(4);
		fill(99_980);
		await runner.send([...(await runner.rows(1)), ...rows], settings);
		expect(await runner.bookings(rows)).toEqual([1]);
		fill(12);
		await runner.send(await runner.rows(1), settings);
		await runner.send(rows, settings);
		expect(await runner.bookings(rows)).toEqual([2]);
	},
	airtime,
);

forEachOperation(
	'another node of the same workflow knows the reference',
	async (runner) => {
		const rows = await runner.rows(1);
		await runner.send(rows);
		expect(await sendTruthfully(runner, rows, { nodeName: 'Copy' })).toMatchObject({
			items: [{ repeat: true }],
		});
	},
	airtime,
);

forEachOperation("another workflow has only the bank's own protection", async (runner) => {
	// Links all come back to one trigger, which remembers the references that it handed in.
	const bankKnows = runner.operation.makesLink ? 'always' : runner.operation.bankKnows;
	const rows = await runner.rows(1);
	await runner.send(rows);
	await runner.send(rows, { workflowId: 'second' });
	expect(await runner.bookings(rows)).toEqual([bankKnows === 'never' ? 2 : 1]);
	return async () => {
		await runner.send(rows, { workflowId: 'third' });
		// A redemption can be reversed only once, whatever the key.
		const times =
			runner.operation.amount === 'none' ? 1 : { always: 1, aDay: 2, never: 3 }[bankKnows];
		expect(await runner.bookings(rows)).toEqual([times]);
	};
});

forEachOperation(
	'Dry Run shows how each reference stands',
	async (runner) => {
		const [done, fresh] = await runner.rows(2);
		await runner.send([done]);
		const { rows } = await leaveInDoubt(runner);
		const { items } = await runner.send([done, ...rows, fresh], { options: { dryRun: true } });
		expect(items).toMatchObject([
			{ outcome: 'sent', wouldSend: false },
			{ outcome: 'unknown', wouldSend: !airtime(runner.operation) },
			{ outcome: 'notSent', wouldSend: true },
		]);
		expect(requestsTo(runner, booking(runner))).toEqual([]);
	},
	named('business buyAirtime', 'instant transfer', 'wallet transfer'),
);
