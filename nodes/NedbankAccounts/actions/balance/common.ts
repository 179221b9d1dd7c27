import { toggle } from '../../../shared/descriptions/fields';

export const allTypesOption = toggle({
	label: 'All Balance Types',
	name: 'allTypes',
	description:
		'Whether to output each kind of balance that the bank gives, and not only the latest',
});
