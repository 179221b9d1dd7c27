import { text } from '../../shared/descriptions/fields';

export const fromAccountField = text({
	label: 'From Account Number',
	name: 'fromAccountNumber',
	example: '1009000675',
	description: 'Your own account, which pays',
});
