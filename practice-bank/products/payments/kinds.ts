import { invalid } from '../../core/refusal';
import {
	amountText,
	anyNumber,
	anyObject,
	dateTime,
	flag,
	listOf,
	matching,
	object,
	oneOf,
	text,
	type Fields,
	type Rule,
	type Rules,
} from '../../core/rules';

export interface Money {
	Amount: string;
	Currency: string;
}

export interface Party {
	SchemeName: string;
	Identification: string;
	Name?: string;
}

/** The members that the bank acts on; the rules below say which of them each kind has. */
export interface Initiation extends Fields {
	InstructionIdentification?: string;
	EndToEndIdentification?: string;
	InstructedAmount?: Money;
	FirstPaymentAmount?: Money;
	DebtorAccount?: Party;
	CreditorAccount?: Party;
	RemittanceInformation?: { Reference?: string; Unstructured?: string };
	Reference?: string;
	Frequency?: string;
	RequestedExecutionDateTime?: string;
	FirstPaymentDateTime?: string;
	FileHash?: string;
	FileReference?: string;
	ControlSum?: number;
}

export interface PaymentKind {
	/** The stem of both paths, and the ledger's name for the kind. */
	name: string;
	idKey: string;
	initiation: Rule<Initiation>;
	/** Paid on the spot, and so given settlement statuses rather than initiation statuses. */
	immediate?: boolean;
	needsPermission?: boolean;
	confirmsFunds?: boolean;
	hasFile?: boolean;
}

const currency = matching(/^[A-Z]{3}$/, 'three capital letters');
const country = matching(/^[A-Z]{2}$/, 'two capital letters');
const money = object({ Amount: amountText, Currency: currency });
const addressLines = {
	StreetName: text(70),
	BuildingNumber: text(16),
	PostCode: text(16),
	CountrySubDivision: text(35),
	AddressLine: listOf(text(70), 0),
};
const address = object(
	{},
	{
		...addressLines,
		AddressType: text(),
		Department: text(70),
		SubDepartment: text(70),
		TownName: text(35),
		Country: country,
	},
);

function party(required: Rules): Rule<unknown> {
	const shape = object(
		{ SchemeName: text(), Identification: text(256), ...required },
		{ Name: text(350), SecondaryIdentification: text(34) },
	);
	return (value, path) => {
		const { SchemeName, Identification } = shape(value, path);
		if (SchemeName === 'SortCodeAccountNumber' && !/^\d{12,22}$/.test(Identification)) {
			throw invalid(
				`${path}.Identification`,
				'must be a six-digit branch code followed by the account number',
			);
		}
		return value;
	};
}

const frequency = matching(
	/^(EvryDay|EvryWorkgDay|IntrvlDay:(0[2-9]|[12]\d|3[01])|IntrvlWkDay:0[1-9]:0[1-7]|WkInMnthDay:0[1-5]:0[1-7]|IntrvlMnthDay:(0[1-6]|12|24):(-0[1-5]|0[1-9]|[12]\d|3[01])|QtrDay:(ENGLISH|SCOTTISH|RECEIVED))$/,
	'a frequency code of the standard',
);

const payee = { CreditorAccount: party({ Name: text(350) }) };
const single = { ...payee, InstructionIdentification: text(35), InstructedAmount: money };
const endToEnd = { EndToEndIdentification: text(35) };
const scheduled = { RequestedExecutionDateTime: dateTime };
const recurring = { ...payee, Frequency: frequency, FirstPaymentDateTime: dateTime };
const abroad = { CurrencyOfTransfer: currency };

/** The reference allows 35, and the guide 30. */
const statementReference = text(30);
const ultimateDebtor = object(
	{ SchemeName: oneOf('IdentityCardNumber', 'IdentityPassportNumber'), Identification: text(35) },
	{
		Name: text(350),
		ContactDetails: object({ MobileNumber: matching(/^\+27\d{9}$/, '+27 and nine digits') }),
	},
);

const anyKindExtras = { DebtorAccount: party({}), SupplementaryData: anyObject };
const remittanceExtras = {
	...anyKindExtras,
	LocalInstrument: text(),
	RemittanceInformation: object({}, { Reference: statementReference, Unstructured: text(140) }),
};
const domesticExtras = { ...remittanceExtras, ...endToEnd, CreditorPostalAddress: address };
const recurringExtras = {
	...anyKindExtras,
	Reference: statementReference,
	NumberOfPayments: text(35),
	FinalPaymentDateTime: dateTime,
};
const abroadExtras = {
	Purpose: text(4),
	ExtendedPurpose: text(140),
	ChargeBearer: oneOf('BorneByCreditor', 'BorneByDebtor', 'FollowingServiceLevel', 'Shared'),
	DestinationCountryCode: country,
	Creditor: object({}, { Name: text(350), PostalAddress: address }),
	CreditorAgent: object(
		{},
		{ SchemeName: text(), Identification: text(35), Name: text(140), PostalAddress: address },
	),
};
const singleAbroadExtras = {
	...remittanceExtras,
	...endToEnd,
	...abroadExtras,
	InstructionPriority: oneOf('Normal', 'Urgent'),
	ExchangeRateInformation: object(
		{ UnitCurrency: currency, RateType: oneOf('Actual', 'Agreed', 'Indicative') },
		{ ExchangeRate: anyNumber, ContractIdentification: text(256) },
	),
};

function initiation(required: Rules, optional: Rules): Rule<Initiation> {
	return object(required, optional) as Rule<Initiation>;
}

export const KINDS: PaymentKind[] = [
	{
		name: 'domestic-payment',
		idKey: 'DomesticPaymentId',
		immediate: true,
		confirmsFunds: true,
		initiation: initiation(
			{ ...single, ...endToEnd },
			{ ...domesticExtras, UltimateDebtor: ultimateDebtor },
		),
	},
	{
		name: 'domestic-scheduled-payment',
		idKey: 'DomesticScheduledPaymentId',
		needsPermission: true,
		initiation: initiation({ ...single, ...scheduled }, domesticExtras),
	},
	{
		name: 'domestic-standing-order',
		idKey: 'DomesticStandingOrderId',
		needsPermission: true,
		initiation: initiation(
			{ ...recurring, FirstPaymentAmount: money },
			{
				...recurringExtras,
				RecurringPaymentDateTime: dateTime,
				RecurringPaymentAmount: money,
				FinalPaymentAmount: money,
			},
		),
	},
	{
		name: 'international-payment',
		idKey: 'InternationalPaymentId',
		immediate: true,
		confirmsFunds: true,
		initiation: initiation({ ...single, ...endToEnd, ...abroad }, singleAbroadExtras),
	},
	{
		name: 'international-scheduled-payment',
		idKey: 'InternationalScheduledPaymentId',
		needsPermission: true,
		confirmsFunds: true,
		initiation: initiation({ ...single, ...scheduled, ...abroad }, singleAbroadExtras),
	},
	{
		name: 'international-standing-order',
		idKey: 'InternationalStandingOrderId',
		needsPermission: true,
		initiation: initiation(
			{ ...recurring, ...abroad, InstructedAmount: money },
			{ ...recurringExtras, ...abroadExtras },
		),
	},
	{
		name: 'file-payment',
		idKey: 'FilePaymentId',
		hasFile: true,
		initiation: initiation(
			{ FileType: text(), FileHash: text(44) },
			{
				...remittanceExtras,
				...scheduled,
				FileReference: text(40),
				NumberOfTransactions: matching(/^\d{1,15}$/, 'digits, as text'),
				ControlSum: anyNumber,
			},
		),
	},
];

const risk = object(
	{},
	{
		PaymentContextCode: oneOf(
			'BillingGoodsAndServicesInAdvance',
			'BillingGoodsAndServicesInArrears',
			'PispPayee',
			'EcommerceMerchantInitiatedPayment',
			'FaceToFacePointOfSale',
			'TransferToSelf',
			'TransferToThirdParty',
			'BillPayment',
			'EcommerceGoods',
			'EcommerceServices',
			'Other',
			'PartyToParty',
		),
		MerchantCategoryCode: text(4, 3),
		MerchantCustomerIdentification: text(70),
		// The misspelling is the standard's.
		ContractPresentInidicator: flag,
		BeneficiaryPrepopulatedIndicator: flag,
		PaymentPurposeCode: text(4, 3),
		BeneficiaryAccountType: text(),
		DeliveryAddress: object({ TownName: text(35), Country: country }, addressLines),
	},
);

export interface PaymentRequest {
	Data: Fields & { Initiation: Initiation };
	Risk?: Fields;
}

function request(kind: PaymentKind, required: Rules, optional: Rules): Rule<PaymentRequest> {
	const Data = object({ Initiation: kind.initiation, ...required }, optional);
	// File payments alone have no Risk.
	return object({ Data, ...(!kind.hasFile && { Risk: risk }) }) as Rule<PaymentRequest>;
}

export function consentRule(kind: PaymentKind): Rule<PaymentRequest> {
	return request(kind, kind.needsPermission ? { Permission: oneOf('Create') } : {}, {
		Authorisation: object(
			{ AuthorisationType: oneOf('Any', 'Single') },
			{ CompletionDateTime: dateTime },
		),
		SCASupportData: anyObject,
		...(!kind.hasFile && { ReadRefundAccount: oneOf('Yes', 'No') }),
	});
}

export function submissionRule(kind: PaymentKind): Rule<PaymentRequest> {
	return request(kind, { ConsentId: text(128) }, {});
}
