import { json, route, type Route } from '../../http/route';
import { catalogue } from '../catalogue';
import { LIGHT, PREFIX } from './wallets';

export const REFERENCE_LISTS = {
	income: {
		1058: 'Salary',
		1059: 'Own business',
		1060: 'Pension',
		1061: 'Social grant',
		1062: 'Allowance',
	},
	industry: {
		1007: 'Retail and wholesale',
		1008: 'Agriculture',
		1009: 'Construction',
		1010: 'Education',
		1011: 'Transport',
	},
	occupation: {
		1403: 'Other',
		1404: 'Bookkeeper',
		1405: 'Driver',
		1406: 'Teacher',
		1407: 'Trader',
	},
};

const TEXTS = {
	'configurations/terms-and-conditions':
		'Sample terms: this is a practice wallet, and it holds no real money.',
	'configurations/marketing-info':
		'Sample text: send money, buy airtime and draw cash with a mobile number.',
	isup: 'OK',
};

export function configurationRoutes(): Route[] {
	return [
		route(`GET ${PREFIX}/configuration/catalogue`, LIGHT, (call) => json(catalogue(call))),
		...Object.entries(TEXTS).map(([path, text]) =>
			route(`GET ${PREFIX}/${path}`, LIGHT, () => json(text)),
		),
		...Object.entries(REFERENCE_LISTS).map(([name, list]) => {
			const rows = Object.entries(list).map(([Code, Description]) => ({
				Code,
				Description,
				ParentIDCode: name === 'income' ? undefined : '',
			}));
			return route(`GET ${PREFIX}/configuration/${name}-types`, LIGHT, () => json(rows));
		}),
	];
}
