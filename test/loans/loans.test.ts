import { bookings, stepsOf } from '../contract/steps';
import { useFixture } from '../support/fixture';
import { APPLICATION } from './samples';

const fixture = useFixture();
const { all, one, refused } = stepsOf(fixture, 'nedbankLoans');

test('an application is followed from its link to the payout, with the zeros of its ID kept', async () => {
	const { applicationId, approvalUrl } = await one('application.create', APPLICATION);
	expect(applicationId).toMatch(/^0\d{15}$/);
	expect(await one('application.get', { applicationId })).toMatchObject({
		status: 'NOT_STARTED',
		amount: null,
	});
	expect(await fixture.bank.approve(String(approvalUrl))).toBe(APPLICATION.returnUrl);
	expect(await one('application.get', { applicationId })).toMatchObject({
		status: 'COMPLETED',
		loanStatus: 'ACCEPTED',
		amount: 1999,
		customerAmount: 1999,
	});
	expect(bookings(fixture)).toEqual([['loan', 199_900]]);
});

test('a declined application shows no loan', async () => {
	const { applicationId, approvalUrl } = await one('application.create', APPLICATION);
	await fixture.bank.decline(String(approvalUrl));
	expect(await one('application.get', { applicationId })).toMatchObject({
		status: 'FAILED',
		approvalStatus: 'Rejected',
		amount: null,
	});
});

test('an answer without a link is an error, not an item with nothing to send', async () => {
	fixture.bank.fault({ match: { path: '/register' }, body: { Data: { ApplicationId: '1' } } });
	expect((await refused('application.create', APPLICATION)).message).toContain('LendingPortalUrl');
});

test.each([
	[{ amount: '25,000' }, "'Amount'"],
	[{ idNumber: '123' }, "'ID Number'"],
	[{ returnUrl: 'thanks page' }, "'Return URL'"],
])('%j is refused before the bank is called', async (fields, label) => {
	expect((await refused('application.create', { ...APPLICATION, ...fields })).message).toContain(
		label,
	);
	expect(fixture.bank.requests).toEqual([]);
});

test('an unknown application says that the bank cannot find it', async () => {
	expect((await refused('application.get', { applicationId: '404' })).message).toContain(
		'cannot find',
	);
});

test('running loans are listed with what is owed', async () => {
	expect(await all('loan.getAll')).toMatchObject([
		{ amount: 60_000, remainingBalance: 43_995.12, termMonths: 60 },
	]);
});
