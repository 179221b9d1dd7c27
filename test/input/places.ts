import type { INodeProperties } from 'n8n-workflow';

import { builtPackage } from '../../testkit/docs/descriptions';
import { choicesOf, conditionsOf, formOf, operationsOf } from '../../testkit/docs/operations';

/** One field that takes typed text, with the choices that make the editor show it. */
export interface Place {
	title: string;
	node: string;
	field: INodeProperties;
	isOption: boolean;
	chosen: Record<string, any>;
	/** Set for a field that only an older version of the node has. */
	typeVersion?: number;
	/** The fields of its operation. */
	form: INodeProperties[];
	movesMoney: boolean;
}

const TYPED = ['string', 'dateTime', 'resourceLocator'];
/** Each value of these takes its own way through the code, so each is tried. */
const BRANCHING = ['kind', 'authentication'];

function choicesThatShow(field: INodeProperties, form: INodeProperties[], isOption: boolean) {
	const conditions = conditionsOf(field);
	const first = Object.fromEntries(Object.entries(conditions).map(([name, [one]]) => [name, one]));
	const branching = form.find(({ name }) => BRANCHING.includes(name));
	if (!branching || isOption) return [first];
	const values = conditions[branching.name] ?? choicesOf(branching).map(({ value }) => value);
	return values.map((value) => ({ ...first, [branching.name]: value }));
}

function placesIn(node: string, base: object, { fields, options }: ReturnType<typeof formOf>) {
	const movesMoney = options.some(({ name }) => name === 'dryRun');
	return [...fields, ...options]
		.filter(({ type }) => TYPED.includes(type))
		.flatMap((field) => {
			const isOption = options.includes(field);
			return choicesThatShow(field, fields, isOption).map((shown): Place => {
				const { '@version': version, ...chosen } = { ...base, ...shown } as Place['chosen'];
				const typeVersion = typeof version === 'number' ? version : undefined;
				const name = typeVersion ? `${node}@${typeVersion}` : node;
				const title = `${name} ${Object.values(chosen).join(' ')}: ${field.displayName}`;
				return { title, node, field, isOption, chosen, typeVersion, form: fields, movesMoney };
			});
		});
}

const { nodes } = builtPackage();

export const ACTION_PLACES = nodes.flatMap((node) => {
	const common = node.properties.filter(({ name }) => name === 'authentication');
	return operationsOf(node).flatMap(({ resource, operation, fields, options }) =>
		placesIn(
			node.name,
			{ resource: resource.value, operation: operation.value },
			{ fields: [...common, ...fields], options },
		),
	);
});

export const TRIGGER_PLACES = nodes
	.filter(({ group }) => group.includes('trigger'))
	.flatMap((node) => placesIn(node.name, {}, formOf(node.properties)));

const words = (text: string) => text.trim().split(/\s+/);
const ADDRESS = words('BuildingNumber StreetName TownName CountrySubDivision PostCode Country');
const COLUMNS = words(`accountHolder accountNumber amount bank branchCode idNumber invoiceNumber
	payeeName statementReference`);

/** What each field holds. A field that is in no list fails a test, so that none goes untried. */
export const FIELDS = {
	amount: words('amount recurringAmount finalAmount controlSum'),
	maximum: words('maxPerPayment maxPerRun'),
	level: words('threshold minimumAmount'),
	points: words('points'),
	branchCode: words('branchCode payeeBranchCode payerBranchCode'),
	accountNumber: words(
		'accountNumber payeeAccountNumber payerAccountNumber fromAccountNumber payeeIban',
	),
	mobile: words('mobileNumber'),
	idNumber: words('idNumber'),
	date: words(
		'from to paymentDate startDate endDate fileDate authoriseBy holdUntil transactionsFrom',
	),
	name: words(`payeeName payerName fromAccountHolder recipientName firstName lastName merchantName
		supplierName accountName bankName description statementReference reason purpose otherOccupation`),
	id: words(`accountId consentId paymentId refundId voucherCode walletId toWalletId transactionId
		reservationId callbackId productId categoryId rewardsAccountId redemptionId applicationId`),
	reference: words('uniqueReference'),
	// Codes, addresses and settings, none of which is a kind of value that a spreadsheet mangles.
	other: [
		...words(`outputFields binaryPropertyName fileType currency transferCurrency destinationCountry
			payeeBic schemePrefix localInstrument scaPaymentId merchantCategoryCode merchantCustomerId
			purposeCode rate rateContract numberOfTransactions billingCode email identityType initials
			reference returnUrl ticket qrCode productCode supplierCode path referenceContains`),
		...words(`closingBalance columns companyIdType customerField fileName invoiceAmountField invoiceFile
			invoiceNumberField message note payerIdNumber payerMobileNumber senderName tab tolerance`),
		...words(`approvedBy asAt balance bankLedgerAccount batchName bookBalance businessName
			cancelledBy cashBooksField company confirmedBy contains customer date discountDays
			dueBy dueDate dueDateColumn extraHolidays fileField fileId ignoreColumns invoiceDate
			invoicesField lineAmount maximumAmount name payDate payment paymentDetails period
			pointsAvailable preparedBy receiptsAccount release removedBy rulesField runId
			settlementDiscount statementsField suspenseAccount termsDays writtenOff`),
		...COLUMNS.map((column) => `${column}Column`),
		...ADDRESS.flatMap((part) => [`delivery${part}`, `payee${part}`]),
	],
};

/** These take a whole list or a statement's line, and write to the register before anything goes to a bank. */
export function keepsBooks({ chosen }: Place) {
	return ['payee', 'paymentRun'].includes(chosen.resource) || chosen.operation === 'recordReceipt';
}

export function placesOf(kind: keyof typeof FIELDS, places = ACTION_PLACES) {
	// Nedbank Books takes its values from files, and has tests of its own for those.
	return places.filter(
		(place) =>
			place.node !== 'nedbankBooks' &&
			!keepsBooks(place) &&
			FIELDS[kind].includes(place.field.name),
	);
}
