import { useFixture } from '../support/fixture';
import { TO_ERROR_OUTPUT } from './support';
import { transfer, TRANSFERS } from './transfers';

const OUR_FAULT = 'a fault in the n8n-nodes-nedbank package (TypeError)';
const fixture = useFixture();
afterEach(() => jest.restoreAllMocks());

/** Makes the package trip wherever it puts this text in capitals, with a secret in the message. */
function tripOn(text) {
	const { toUpperCase } = String.prototype;
	jest.spyOn(String.prototype, 'toUpperCase').mockImplementation(function () {
		if (String(this) === text) throw new TypeError(`Bad\n at ${fixture.bank.clientSecret}`);
		return toUpperCase.call(this);
	});
}

const loggedBugs = () => fixture.engine.logs.filter(({ message }) => message.includes(OUR_FAULT));

test('a bug before sending is ours, and its frames are logged once, without secrets', async () => {
	tripOn('trip');
	const { errorItems } = await transfer(fixture, ['trip', 'trip'], TO_ERROR_OUTPUT);
	expect(errorItems[0].error).toContain(OUR_FAULT);
	expect(errorItems[0].details).toEqual({ outcome: 'notSent', reason: 'bug' });
	expect(loggedBugs()).toMatchObject([
		{ level: 'error', message: expect.stringMatching(/\n\s+at .*:\d+:\d+/) },
	]);
	expect(JSON.stringify([errorItems, loggedBugs()])).not.toContain(fixture.bank.clientSecret);
});

test('a bug after the bank has booked leaves the payment unknown', async () => {
	const Data = { Status: 'Pending', TransactionAmount: { Amount: '10.00', Currency: 'trip' } };
	fixture.bank.fault({ match: TRANSFERS, status: 200, body: { Data }, afterBooking: true });
	tripOn('trip');
	const { error } = await transfer(fixture, ['INV-1']);
	expect(error.message).toContain(OUR_FAULT);
	expect(error.context.outcome).toBe('unknown');
	expect((await transfer(fixture, ['INV-1'])).items).toMatchObject([{ outcome: 'sent' }]);
	expect(fixture.bank.ledger).toHaveLength(1);
});

test.each(['={{ $json.missing.amount.trim() }}', '={{ $("Gone").item }}', '={{ 1 +* 2 }}'])(
	"the broken expression %s is the user's",
	async (amount) => {
		const { errorItems } = await transfer(fixture, ['INV-1'], {
			...TO_ERROR_OUTPUT,
			parameters: { amount },
		});
		expect(errorItems).toMatchObject([{ details: { reason: 'input', outcome: 'notSent' } }]);
		expect(loggedBugs()).toEqual([]);
	},
);
