import { digits } from '../core/rules';
import { GENERAL_SCOPE } from '../core/tokens';
import { json, route, type Access, type Route } from '../http/route';

const ACCESS: Access = { host: 'personal', product: 'openData', light: GENERAL_SCOPE };
const PAGE_SIZE = 10;

const BANKS = [
	['Nedbank', '198765'],
	['Absa', '632005'],
	['Capitec', '470010'],
	['FNB', '250655'],
	['Standard Bank', '051001'],
	['Investec', '580105'],
	['African Bank', '430000'],
	['TymeBank', '678910'],
	['Discovery Bank', '679000'],
	['Bidvest Bank', '462005'],
].map(([BankName, BankCode], index) => ({
	BankId: `BANK-ZA-${101 + index}`,
	BankCode,
	BankName,
	Country: 'ZA',
}));

const BRANCHES = [
	['Johannesburg', 'Gauteng', '2001'],
	['Pretoria', 'Gauteng', '0002'],
	['Soweto', 'Gauteng', '1804'],
	['Cape Town', 'Western Cape', '8001'],
	['George', 'Western Cape', '6529'],
	['Durban', 'KwaZulu-Natal', '4001'],
	['Gqeberha', 'Eastern Cape', '6001'],
	['Bloemfontein', 'Free State', '9301'],
	['Polokwane', 'Limpopo', '0699'],
	['Mbombela', 'Mpumalanga', '1200'],
	['Kimberley', 'Northern Cape', '8301'],
	['Mahikeng', 'North West', '2745'],
].map(([City, Province, PostalCode], index) => ({
	BranchId: `BRANCH-${101 + index}`,
	BranchCode: String(100_001 + index),
	BranchName: `Sample ${City}`,
	Address: `${index + 1} Sample Street, ${City}, ${PostalCode}`,
	City,
	Province,
	PostalCode,
	Phone: '+27100000000',
	OperatingHours: Object.fromEntries(
		['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday'].map((day) => [day, '08:30-16:00']),
	),
}));

const META = {
	LastUpdated: '2025-01-01T00:00:00.000Z',
	TotalResults: BRANCHES.length,
	Agreement: 'Sample data from the practice bank',
	License: 'https://example.com/licence',
	TermsOfUse: 'https://example.com/terms',
};

export function openDataRoutes(): Route[] {
	return [
		route('GET /v1/banks', ACCESS, () => json({ Data: { Bank: BANKS } })),
		route('GET /branches', ACCESS, (call) => {
			const offset = Number(call.optionalQuery('offset', digits) ?? 0);
			return json({ Meta: META, Data: BRANCHES.slice(offset, offset + PAGE_SIZE) });
		}),
	];
}
