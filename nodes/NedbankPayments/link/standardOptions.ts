import type { IDataObject, INodeProperties } from 'n8n-workflow';

import {
	descriptionOption,
	statementReferenceOption,
} from '../../shared/descriptions/commonFields';
import { codes, date, dropdown, optionalText, toggle } from '../../shared/descriptions/fields';
import type { Input } from '../../shared/operation/input';
import { kindNamed, type Kind } from '../../shared/payments/kinds';
import { amountIn, onTheWire } from '../../shared/values/amount';
import { endOf, localTime, momentOn, parseDay } from '../../shared/values/day';
import { setAt, valueAt } from '../../shared/values/records';
import { badValue } from '../../shared/values/refusal';
import {
	parseCountry,
	parseCurrency,
	parseExact,
	parseLine,
	parseSwitch,
	textLike,
	textOfAtMost,
	wholeNumber,
} from '../../shared/values/text';
import { folded, forKinds, type KindTest } from '../fields';
import { STATEMENT_LENGTH } from './statement';

/* The standard's optional fields: each is a field, the kinds that have it, and its place in the body. */

type Read = (input: Input, name: string, currency: string) => unknown;
type Option = [
	field: INodeProperties,
	kinds: KindTest,
	path: string | ((kind: Kind) => string),
	read: Read,
];

const TERMS = 'Data.Initiation';
const all: KindTest = () => true;
const notFile: KindTest = ({ reach }) => reach !== 'file';
const file: KindTest = ({ reach }) => reach === 'file';
const single: KindTest = ({ timing }) => timing !== 'recurring';
const abroad: KindTest = ({ reach }) => reach === 'international';
const singleAbroad: KindTest = (kind) => single(kind) && abroad(kind);
const localOrder: KindTest = ({ name }) => name === 'standingOrder';
const addressed: KindTest = (kind) => notFile(kind) && !localOrder(kind);

const by =
	(parse: (value: unknown) => unknown): Read =>
	(input, name) =>
		input.optional(name, parse);
const upTo = (most: number): Read => by(textOfAtMost(most));
const chosen: Read = (input, name) => input.optionalChoice(name);
const money: Read = (input, name, currency) =>
	input.optional(name, (value) => onTheWire(amountIn(currency)(value)));
const shortCode = (example: string): Read => by(textLike(/^[A-Z\d]{3,4}$/, example));

/** One option for each part of an address. */
function address(
	label: string,
	prefix: string,
	kinds: KindTest,
	path: (kind: Kind) => string,
): Option[] {
	const part = (words: string, key: string, example: string, read: Read): Option => [
		optionalText({
			label: `${label}: ${words}`,
			name: prefix + key,
			example,
			description: `Part of the ${label.toLowerCase()}`,
		}),
		kinds,
		(kind) => `${path(kind)}.${key}`,
		read,
	];
	return [
		part('Building Number', 'BuildingNumber', '12', upTo(16)),
		part('Street', 'StreetName', 'Long Street', upTo(70)),
		part('Town', 'TownName', 'Cape Town', upTo(35)),
		part('Province', 'CountrySubDivision', 'Western Cape', upTo(35)),
		part('Postal Code', 'PostCode', '8001', upTo(16)),
		part('Country', 'Country', 'ZA', by(parseCountry)),
	];
}

const CONTEXTS = {
	...codes(
		'BillPayment',
		'BillingGoodsAndServicesInAdvance',
		'BillingGoodsAndServicesInArrears',
		'EcommerceGoods',
		'EcommerceMerchantInitiatedPayment',
		'EcommerceServices',
		'FaceToFacePointOfSale',
		'Other',
		'PartyToParty',
	),
	PispPayee: 'Payment to Your Own Business',
	...codes('TransferToSelf', 'TransferToThirdParty'),
};
const ACCOUNT_TYPES = codes(
	'Business',
	'BusinessSavingsAccount',
	'Charity',
	'Collection',
	'Corporate',
	'Ewallet',
	'Government',
	'Investment',
	'ISA',
	'JointPersonal',
	'Pension',
	'Personal',
	'PersonalSavingsAccount',
	'Premier',
	'Wealth',
);
const EXEMPTIONS = codes(
	'BillPayment',
	'ContactlessTravel',
	'EcommerceGoods',
	'EcommerceServices',
	'Kiosk',
	'Parking',
	'PartyToParty',
);
const CHARGES = {
	Shared: 'Shared',
	BorneByDebtor: 'Payer',
	BorneByCreditor: 'Payee',
	FollowingServiceLevel: 'As Agreed With the Bank',
};
const FOR_RISK = "For the bank's fraud checks";

function parseRate(value: unknown): number {
	const text = parseLine(value);
	if (/^\d+(\.\d+)?$/.test(text) && Number(text) > 0) return Number(text);
	throw badValue('is not an exchange rate', 'Use a full stop before the decimals, e.g. 18.2045.');
}

// prettier-ignore
const OPTIONS: Option[] = [
	[{ ...statementReferenceOption, description: `What your statement shows: ${STATEMENT_LENGTH} characters at most, of which other banks may show about 20. The 'Unique Reference' if not set.` }, all, (kind) => (single(kind) ? `${TERMS}.RemittanceInformation.Reference` : `${TERMS}.Reference`), by(textOfAtMost(35, parseExact))],
	[descriptionOption, single, `${TERMS}.RemittanceInformation.Unstructured`, upTo(140)],
	[optionalText({label: 'Local Instrument', name: 'localInstrument', example: 'UK.OBIE.FPS', description: 'The clearing system to use, if the bank asks for one'}), single, `${TERMS}.LocalInstrument`, by(parseLine)],
	[toggle({label: 'Ask for Refund Account', name: 'readRefundAccount', description: "Whether to ask the payer to share their account number, which the Nedbank Trigger then outputs"}), notFile, 'Data.ReadRefundAccount', by((value) => (parseSwitch(value) ? 'Yes' : 'No'))],
	[dropdown({label: 'Approvers', name: 'authorisationType', choices: { Any: 'As Many as the Account Needs', Single: 'One Only' }, description: 'For accounts on which several people must approve'}), all, 'Data.Authorisation.AuthorisationType', chosen],
	[date({label: 'Approvers Must Finish By', name: 'authoriseBy', description: 'The last day for everyone to approve'}), all, 'Data.Authorisation.CompletionDateTime', by((value) => localTime(endOf(parseDay(value))))],
	[dropdown({label: 'Sign-In Check (SCA): Exemption', name: 'scaExemption', choices: EXEMPTIONS, description: "The grounds on which to ask the bank to skip the payer's extra sign-in step"}), all, 'Data.SCASupportData.RequestedSCAExemptionType', chosen],
	[dropdown({label: 'Sign-In Check (SCA): Already Done', name: 'scaApproach', choices: { CA: 'Simple Sign-In', SCA: 'Two-Step Sign-In' }, description: 'How you have checked who the payer is'}), all, 'Data.SCASupportData.AppliedAuthenticationApproach', chosen],
	[optionalText({label: 'Sign-In Check (SCA): Earlier Payment ID', name: 'scaPaymentId', example: '26381573', description: 'An earlier payment like this one'}), all, 'Data.SCASupportData.ReferencePaymentOrderId', upTo(40)],
	[dropdown({label: 'Risk: Payment Context', name: 'paymentContext', choices: CONTEXTS, description: FOR_RISK}), notFile, 'Risk.PaymentContextCode', chosen],
	[optionalText({label: 'Risk: Merchant Category Code', name: 'merchantCategoryCode', example: '5967', description: FOR_RISK}), notFile, 'Risk.MerchantCategoryCode', shortCode('5967')],
	[optionalText({label: 'Risk: Customer Number', name: 'merchantCustomerId', example: 'C-2041', description: 'Your own number for the payer'}), notFile, 'Risk.MerchantCustomerIdentification', upTo(70)],
	[optionalText({label: 'Risk: Purpose Code', name: 'purposeCode', example: 'GDDS', description: FOR_RISK}), notFile, 'Risk.PaymentPurposeCode', shortCode('GDDS')],
	[dropdown({label: 'Risk: Payee Account Type', name: 'payeeAccountType', choices: ACCOUNT_TYPES, description: FOR_RISK}), notFile, 'Risk.BeneficiaryAccountType', chosen],
	// The standard misspells this key.
	[toggle({label: 'Risk: Contract With Payee', name: 'contractPresent', description: 'Whether you have a contract with the payee'}), notFile, 'Risk.ContractPresentInidicator', by(parseSwitch)],
	[toggle({label: 'Risk: Payee Filled In by You', name: 'payeePrefilled', description: "Whether the payee's details came from you and not from the payer"}), notFile, 'Risk.BeneficiaryPrepopulatedIndicator', by(parseSwitch)],
	...address('Delivery Address', 'delivery', notFile, () => 'Risk.DeliveryAddress'),
	...address('Payee Address', 'payee', addressed, (kind) => (abroad(kind) ? `${TERMS}.Creditor.PostalAddress` : `${TERMS}.CreditorPostalAddress`)),
	[optionalText({label: 'Later Payments Amount', name: 'recurringAmount', example: '1250.50', description: 'If the payments after the first differ from it'}), localOrder, `${TERMS}.RecurringPaymentAmount`, money],
	[optionalText({label: 'Last Payment Amount', name: 'finalAmount', example: '1250.50', description: 'If the last payment differs from the rest'}), localOrder, `${TERMS}.FinalPaymentAmount`, money],
	[optionalText({label: 'Payee Receives Currency', name: 'transferCurrency', example: 'EUR', description: "If it differs from the 'Currency' of the amount"}), abroad, `${TERMS}.CurrencyOfTransfer`, by(parseCurrency)],
	[optionalText({label: 'Destination Country', name: 'destinationCountry', example: 'DE', description: "The country of the payee's account"}), abroad, `${TERMS}.DestinationCountryCode`, by(parseCountry)],
	[dropdown({label: 'Charges Paid By', name: 'chargeBearer', choices: CHARGES, description: "Who pays the banks' fees"}), abroad, `${TERMS}.ChargeBearer`, chosen],
	[optionalText({label: 'Purpose', name: 'purpose', example: 'Imported machine parts', description: 'Why the money leaves the country'}), abroad, `${TERMS}.ExtendedPurpose`, upTo(140)],
	[dropdown({label: 'Priority', name: 'priority', choices: codes('Normal', 'Urgent'), description: 'How soon the bank should send it'}), singleAbroad, `${TERMS}.InstructionPriority`, chosen],
	[dropdown({label: 'Exchange Rate: Type', name: 'rateType', choices: codes('Actual', 'Indicative', 'Agreed'), description: 'Which rate the bank should use'}), singleAbroad, `${TERMS}.ExchangeRateInformation.RateType`, chosen],
	[optionalText({label: 'Exchange Rate: Agreed Rate', name: 'rate', example: '18.2045', description: "The price of one unit of the amount's 'Currency'"}), singleAbroad, `${TERMS}.ExchangeRateInformation.ExchangeRate`, by(parseRate)],
	[optionalText({label: 'Exchange Rate: Contract', name: 'rateContract', example: 'FX-2041', description: 'The deal in which the rate was agreed'}), singleAbroad, `${TERMS}.ExchangeRateInformation.ContractIdentification`, upTo(256)],
	[optionalText({label: 'Control Sum', name: 'controlSum', example: '48210.75', description: 'The total of all payments in the file, for the bank to check'}), file, `${TERMS}.ControlSum`, by((value) => amountIn('ZAR')(value).value)],
	[optionalText({label: 'Number of Payments in File', name: 'numberOfTransactions', example: '24', description: 'For the bank to check'}), file, `${TERMS}.NumberOfTransactions`, by((value) => String(wholeNumber(1, 1e9)(value)))],
	[date({label: 'Payment Date', name: 'fileDate', description: 'The South African day on which to pay the file'}), file, `${TERMS}.RequestedExecutionDateTime`, by((value) => momentOn(parseDay(value)))],
];

const EVERYDAY = ['statementReference', 'description'];

/** What belongs to one of the rarer kinds shows with that kind, as whoever chose it needs it. */
export const standardOptions: INodeProperties[] = OPTIONS.flatMap(([field, kinds]) => {
	const shown = forKinds(kinds, field);
	return kinds(kindNamed('domestic')) && !EVERYDAY.includes(field.name) ? folded(...shown) : shown;
});

/** Adds what the standard demands beside an option. */
function complete(input: Input, body: IDataObject, currency: string): void {
	const authorisation = valueAt(body, 'Data.Authorisation') as IDataObject | undefined;
	if (authorisation) authorisation.AuthorisationType ??= 'Any';
	const rate = valueAt(body, `${TERMS}.ExchangeRateInformation`) as IDataObject | undefined;
	if (rate) Object.assign(rate, { RateType: rate.RateType ?? 'Agreed', UnitCurrency: currency });
	if (valueAt(body, 'Risk.DeliveryAddress')) {
		for (const name of ['deliveryTownName', 'deliveryCountry'])
			input.get(`options.${name}`, parseLine);
	}
}

export function addStandardOptions(
	input: Input,
	kind: Kind,
	body: IDataObject,
	currency: string,
): void {
	for (const [{ name }, kinds, path, read] of OPTIONS) {
		const value = kinds(kind) ? read(input, `options.${name}`, currency) : undefined;
		if (value !== undefined) setAt(body, typeof path === 'string' ? path : path(kind), value);
	}
	complete(input, body, currency);
}
