import { waitFor } from '../../testkit/n8n/child';
import { createLink, PAID, pay, titleOf } from '../payments/support';
import { eventAbout, postEvent } from '../trigger/support';
import { listed, useRegister } from './support';

const office = useRegister();

test.each(['return', 'webhook', 'follow-up'])(
	'a link is replaced once the %s says that its payment was rejected',
	async (source) => {
		const { bank, engine, tables } = office;
		const trigger = await office.listen();
		bank.settings.paymentStatus = source === 'return' ? 'Rejected' : 'AcceptedSettlementInProcess';
		const paymentId = await pay(office);
		await waitFor("the trigger's last write", () => tables.rows[0].reported !== null);
		if (source !== 'return') await bank.setPaymentStatus(paymentId, 'Rejected', { notify: false });
		if (source === 'webhook') {
			await postEvent(trigger, eventAbout(paymentId));
			await waitFor("the trigger's last write", () => tables.rows[0].reported === 'Rejected');
		}
		if (source === 'follow-up')
			await engine
				.poller({ node: 'nedbankPollingTrigger', parameters: { event: 'followUp' } })
				.poll();

		bank.settings.paymentStatus = PAID;
		const { status, approvalUrl } = await createLink(office);
		expect(status).toBe('AwaitingAuthorisation');
		expect(await createLink(office)).toMatchObject({ approvalUrl, repeat: true });
		expect(titleOf((await office.approve(approvalUrl)).html)).toBe('Paid');
		expect(await listed(office)).toMatchObject([{ paid: true }]);
	},
);
