import {
	booking,
	direct,
	leaveInDoubt,
	named,
	requestsTo,
	RETRY,
	sendTruthfully,
	TO_ERROR_OUTPUT,
	useDesks,
} from './desks';

const forEachOperation = useDesks();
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
function breakStoreAfter(desk, writes) {
	const rows = desk.world.engine.processed;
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

forEachOperation('three runs of one sheet at once make one payment a row', async (desk) => {
	const rows = await desk.rows(3);
	const { engine } = desk.world;
	const runs = await Promise.all(
		[1, 2, 3].map(
			async () => await engine.run(desk.runOptions(rows, { options: { concurrency: 3 } })),
		),
	);
	const items = runs.flatMap((run) => run.items);
	for (const { approvalUrl } of items) if (approvalUrl) await desk.world.approve(approvalUrl);
	expect(items).toHaveLength(9);
	expect(items.filter((item) => !item.repeat)).toHaveLength(3);
	expect(await desk.bookings(rows)).toEqual([1, 1, 1]);
});

forEachOperation(
	"two runs at once ask the wallet's owner once",
	async (desk) => {
		const rows = await desk.rows(1);
		await Promise.all([desk.send(rows), desk.send(rows)]);
		expect(requestsTo(desk, { method: 'POST', path: /\/approve$/ })).toHaveLength(1);
	},
	named('wallet transfer'),
);

forEachOperation(
	'Stop lets the payment under way finish, and the next run sends the rest',
	async (desk) => {
		const rows = await desk.rows(3);
		const stop = new AbortController();
		const forget = desk.world.bank.onRequest(({ method, path }) => {
			if (method === 'POST' && desk.operation.books.test(path)) stop.abort();
		});
		await desk.world.engine.run(desk.runOptions(rows, { signal: stop.signal }));
		forget();
		// Queues behind the stopped run's payment, so that run is over when this one is.
		expect((await desk.send(rows.slice(0, 1))).items).toMatchObject([{ repeat: true }]);
		expect(await desk.bookings(rows)).toEqual([1, 0, 0]);
		expect((await sendTruthfully(desk, rows)).bookings).toEqual([1, 1, 1]);
	},
	direct,
);

forEachOperation(
	'a crash at any write to the store pays nothing twice',
	async (desk) => {
		let writes = 0;
		for (let crashed = true; crashed; writes++) {
			const rows = await desk.rows(1);
			const mend = breakStoreAfter(desk, writes);
			await sendTruthfully(desk, rows);
			crashed = mend();
			await desk.world.engine.restart();
			await sendTruthfully(desk, rows);
		}
		expect(writes).toBeGreaterThan(4);
	},
	eachProtection,
);

forEachOperation(
	'a store that cannot be read sends nothing, and denies no earlier payment',
	async (desk) => {
		const rows = await desk.rows(2);
		await desk.send(rows.slice(0, 1));
		const mend = breakStoreAfter(desk, 0);
		const { errorItems, bookings } = await sendTruthfully(desk, rows, TO_ERROR_OUTPUT);
		mend();
		expect(errorItems[0].error).toContain('cannot keep its record');
		expect(bookings).toEqual([1, 0]);
		expect((await sendTruthfully(desk, rows)).bookings).toEqual([1, 1]);
	},
);

forEachOperation(
	'a store that fails once the bank has answered loses no answer',
	async (desk) => {
		const rows = await desk.rows(2);
		let mend;
		const forget = desk.world.bank.onRequest(() => (mend ??= breakStoreAfter(desk, 0)));
		const { bookings } = await sendTruthfully(desk, rows, RETRY);
		forget();
		mend();
		expect(bookings).toEqual([1, 0]);
		expect(await sendTruthfully(desk, rows)).toMatchObject({
			outcomes: ['sent'],
			bookings: [1, 1],
		});
	},
	airtime,
);

/* Where the guarantee ends, as docs/reliability.md states it. */

forEachOperation(
	'a reference is remembered until the store has taken 100,000 entries more',
	async (desk) => {
		const settings = { workflowId: 'full' };
		const fill = (count) => {
			const row = desk.world.engine.processed.get('full/');
			row.data = row.data.concat(Array.from({ length: count }, (_none, at) => `${count} ${at}`));
		};
		const rows = await desk.rows(1);
		await desk.send(rows, settings);
		expect(desk.world.engine.processed.get('full/').data).toHaveLength(4);
		fill(99_980);
		await desk.send([...(await desk.rows(1)), ...rows], settings);
		expect(await desk.bookings(rows)).toEqual([1]);
		fill(12);
		await desk.send(await desk.rows(1), settings);
		await desk.send(rows, settings);
		expect(await desk.bookings(rows)).toEqual([2]);
	},
	airtime,
);

forEachOperation(
	'another node of the same workflow knows the reference',
	async (desk) => {
		const rows = await desk.rows(1);
		await desk.send(rows);
		expect(await sendTruthfully(desk, rows, { nodeName: 'Copy' })).toMatchObject({
			items: [{ repeat: true }],
		});
	},
	airtime,
);

forEachOperation("another workflow has only the bank's own protection", async (desk) => {
	const { bankKnows } = desk.operation;
	const rows = await desk.rows(1);
	await desk.send(rows);
	await desk.send(rows, { workflowId: 'second' });
	expect(await desk.bookings(rows)).toEqual([bankKnows === 'never' ? 2 : 1]);
	return async () => {
		await desk.send(rows, { workflowId: 'third' });
		// A redemption can be reversed only once, whatever the key.
		const times =
			desk.operation.amount === 'none' ? 1 : { always: 1, aDay: 2, never: 3 }[bankKnows];
		expect(await desk.bookings(rows)).toEqual([times]);
	};
});

forEachOperation(
	'Dry Run shows how each reference stands',
	async (desk) => {
		const [done, fresh] = await desk.rows(2);
		await desk.send([done]);
		const { rows } = await leaveInDoubt(desk);
		const { items } = await desk.send([done, ...rows, fresh], { options: { dryRun: true } });
		expect(items).toMatchObject([
			{ outcome: 'sent', wouldSend: false },
			{ outcome: 'unknown', wouldSend: !airtime(desk.operation) },
			{ outcome: 'notSent', wouldSend: true },
		]);
		expect(requestsTo(desk, booking(desk))).toEqual([]);
	},
	named('business buyAirtime', 'instant transfer', 'wallet transfer'),
);
