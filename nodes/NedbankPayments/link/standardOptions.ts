import type { IDataObject, INodeProperties } from 'n8n-workflow';

import { descriptionOption, statementReferenceOption } from '../../shared/execution/commonFields';
import { codes, date, dropdown, optionalText, toggle } from '../../shared/execution/fields';
import type { Input } from '../../shared/execution/input';
import type { Kind } from '../../shared/payments/kinds';
import { badValue } from '../../shared/refusal';
import { amountIn, onTheWire } from '../../shared/values/amount';
import { endOf, localTime, momentOn, parseDay } from '../../shared/values/day';
import { setAt, valueAt } from '../../shared/values/records';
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
import { forKinds, type KindTest } from '../fields';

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
		optionalText(`${label}: ${words}`, prefix + key, example, `Part of the ${label.toLowerCase()}`),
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
	[statementReferenceOption, all, (kind) => (single(kind) ? `${TERMS}.RemittanceInformation.Reference` : `${TERMS}.Reference`), by(textOfAtMost(35, parseExact))],
	[descriptionOption, single, `${TERMS}.RemittanceInformation.Unstructured`, upTo(140)],
	[optionalText('Local Instrument', 'localInstrument', 'UK.OBIE.FPS', 'The clearing system to use, if the bank asks for one'), single, `${TERMS}.LocalInstrument`, by(parseLine)],
	[toggle('Ask for Refund Account', 'readRefundAccount', "Whether to ask the payer to share their account number, which the Nedbank Trigger then outputs"), notFile, 'Data.ReadRefundAccount', by((value) => (parseSwitch(value) ? 'Yes' : 'No'))],
	[dropdown('Approvers', 'authorisationType', { Any: 'As Many as the Account Needs', Single: 'One Only' }, 'For accounts on which several people must approve'), all, 'Data.Authorisation.AuthorisationType', chosen],
	[date('Approvers Must Finish By', 'authoriseBy', 'The last day for everyone to approve'), all, 'Data.Authorisation.CompletionDateTime', by((value) => localTime(endOf(parseDay(value))))],
	[dropdown('Sign-In Check (SCA): Exemption', 'scaExemption', EXEMPTIONS, "The grounds on which to ask the bank to skip the payer's extra sign-in step"), all, 'Data.SCASupportData.RequestedSCAExemptionType', chosen],
	[dropdown('Sign-In Check (SCA): Already Done', 'scaApproach', { CA: 'Simple Sign-In', SCA: 'Two-Step Sign-In' }, 'How you have checked who the payer is'), all, 'Data.SCASupportData.AppliedAuthenticationApproach', chosen],
	[optionalText('Sign-In Check (SCA): Earlier Payment ID', 'scaPaymentId', '26381573', 'An earlier payment like this one'), all, 'Data.SCASupportData.ReferencePaymentOrderId', upTo(40)],
	[dropdown('Risk: Payment Context', 'paymentContext', CONTEXTS, FOR_RISK), notFile, 'Risk.PaymentContextCode', chosen],
	[optionalText('Risk: Merchant Category Code', 'merchantCategoryCode', '5967', FOR_RISK), notFile, 'Risk.MerchantCategoryCode', shortCode('5967')],
	[optionalText('Risk: Customer Number', 'merchantCustomerId', 'C-2041', 'Your own number for the payer'), notFile, 'Risk.MerchantCustomerIdentification', upTo(70)],
	[optionalText('Risk: Purpose Code', 'purposeCode', 'GDDS', FOR_RISK), notFile, 'Risk.PaymentPurposeCode', shortCode('GDDS')],
	[dropdown('Risk: Payee Account Type', 'payeeAccountType', ACCOUNT_TYPES, FOR_RISK), notFile, 'Risk.BeneficiaryAccountType', chosen],
	// The standard misspells this key.
	[toggle('Risk: Contract With Payee', 'contractPresent', 'Whether you have a contract with the payee'), notFile, 'Risk.ContractPresentInidicator', by(parseSwitch)],
	[toggle('Risk: Payee Filled In by You', 'payeePrefilled', "Whether the payee's details came from you and not from the payer"), notFile, 'Risk.BeneficiaryPrepopulatedIndicator', by(parseSwitch)],
	...address('Delivery Address', 'delivery', notFile, () => 'Risk.DeliveryAddress'),
	...address('Payee Address', 'payee', addressed, (kind) => (abroad(kind) ? `${TERMS}.Creditor.PostalAddress` : `${TERMS}.CreditorPostalAddress`)),
	[optionalText('Later Payments Amount', 'recurringAmount', '1250.50', 'If the payments after the first differ from it'), localOrder, `${TERMS}.RecurringPaymentAmount`, money],
	[optionalText('Last Payment Amount', 'finalAmount', '1250.50', 'If the last payment differs from the rest'), localOrder, `${TERMS}.FinalPaymentAmount`, money],
	[optionalText('Payee Receives Currency', 'transferCurrency', 'EUR', "If it differs from the 'Currency' of the amount"), abroad, `${TERMS}.CurrencyOfTransfer`, by(parseCurrency)],
	[optionalText('Destination Country', 'destinationCountry', 'DE', "The country of the payee's account"), abroad, `${TERMS}.DestinationCountryCode`, by(parseCountry)],
	[dropdown('Charges Paid By', 'chargeBearer', CHARGES, "Who pays the banks' fees"), abroad, `${TERMS}.ChargeBearer`, chosen],
	[optionalText('Purpose', 'purpose', 'Imported machine parts', 'Why the money leaves the country'), abroad, `${TERMS}.ExtendedPurpose`, upTo(140)],
	[dropdown('Priority', 'priority', codes('Normal', 'Urgent'), 'How soon the bank should send it'), singleAbroad, `${TERMS}.InstructionPriority`, chosen],
	[dropdown('Exchange Rate: Type', 'rateType', codes('Actual', 'Indicative', 'Agreed'), 'Which rate the bank should use'), singleAbroad, `${TERMS}.ExchangeRateInformation.RateType`, chosen],
	[optionalText('Exchange Rate: Agreed Rate', 'rate', '18.2045', "The price of one unit of the amount's 'Currency'"), singleAbroad, `${TERMS}.ExchangeRateInformation.ExchangeRate`, by(parseRate)],
	[optionalText('Exchange Rate: Contract', 'rateContract', 'FX-2041', 'The deal in which the rate was agreed'), singleAbroad, `${TERMS}.ExchangeRateInformation.ContractIdentification`, upTo(256)],
	[optionalText('Control Sum', 'controlSum', '48210.75', 'The total of all payments in the file, for the bank to check'), file, `${TERMS}.ControlSum`, by((value) => amountIn('ZAR')(value).value)],
	[optionalText('Number of Payments in File', 'numberOfTransactions', '24', 'For the bank to check'), file, `${TERMS}.NumberOfTransactions`, by((value) => String(wholeNumber(1, 1e9)(value)))],
	[date('Payment Date', 'fileDate', 'The South African day on which to pay the file'), file, `${TERMS}.RequestedExecutionDateTime`, by((value) => momentOn(parseDay(value)))],
];

export const standardOptions: INodeProperties[] = OPTIONS.flatMap(([field, kinds]) =>
	forKinds(kinds, field),
);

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
