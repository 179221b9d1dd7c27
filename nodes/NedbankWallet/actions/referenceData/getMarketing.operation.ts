import { textOperation } from './textOperation';

export const getMarketing = textOperation('/configurations/marketing-info', {
	value: 'getMarketing',
	name: 'Get Marketing Text',
	action: 'Get wallet marketing text',
	description: "Retrieve the bank's own description of MobiMoney",
});
