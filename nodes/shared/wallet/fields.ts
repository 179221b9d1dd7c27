import { notice, text } from '../descriptions/fields';

export const walletIdField = text({
	label: 'Wallet ID',
	name: 'walletId',
	example: '55',
	description: 'The walletId from the output of Wallet → Create or Link',
});

export const pinNotice = notice(
	'pinNotice',
	'Any PIN in the output is as good as cash, and the bank shows it only once. n8n saves it with the execution, unless you turn saving off in the workflow settings.',
);
