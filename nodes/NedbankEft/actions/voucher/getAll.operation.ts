import { includePinOption, listFields } from '../../../shared/descriptions/commonFields';
import { dropdown } from '../../../shared/descriptions/fields';
import { periodFields, periodOf } from '../../../shared/operation/periodFields';
import type { ReadOperation } from '../../../shared/operation/types';
import { collect, type Listing } from '../../../shared/transport/paging';
import { today } from '../../../shared/values/day';
import { listAt, numberAt } from '../../../shared/values/records';
import { businessRequest } from '../../../shared/payments/business';
import { CASHOUT, voucherItem } from '../../../shared/payments/vouchers';
import { recipientFields } from './fields';
import { mobileFormOption, namingMobileForm } from './mobileForm';
import { cashOutBody, recipientOf } from './requests';

const PAGE_SIZE = 50;
/** The bank's example always gives both dates. */
const EARLIEST = '2020-01-01';

/** The bank's count of pages may be a fixed 1, so a full page outweighs the count. */
const nextPage: Listing['next'] = (body, { page, onPage }) => {
	const countsMore = onPage > 0 && page < (numberAt(body, 'Meta.TotalPages') ?? 0);
	return onPage >= PAGE_SIZE || countsMore ? { page: page + 1 } : undefined;
};

export const getVouchers: ReadOperation = {
	value: 'getAll',
	name: 'Get Many',
	action: 'Get many cash vouchers',
	description: 'List the vouchers that were sent to one person',
	fields: [...recipientFields, ...periodFields, ...listFields],
	options: [
		includePinOption,
		mobileFormOption,
		dropdown({
			label: 'Status',
			name: 'status',
			choices: { ALL: 'Any', REDEEMABLE: 'Not Yet Drawn', REDEEMED: 'Drawn', REFUNDED: 'Refunded' },
			description: 'List only the vouchers with this status',
		}),
	],
	async read(input, bank) {
		const { from = EARLIEST, to = today() } = periodOf(input);
		const CreditorAccount = recipientOf(input);
		const VoucherStatus = input.optionalChoice('options.status') ?? 'ALL';
		const listing: Listing = {
			// Each page is a request of its own to the bank, with its own IDs.
			get request() {
				const body = cashOutBody({ CreditorAccount }, { VoucherStatus });
				return {
					...businessRequest(`${CASHOUT}/orders/history`, body),
					query: { page: 1, pagesize: PAGE_SIZE, fromdate: from, todate: to },
				};
			},
			rows: (body) => listAt(body, 'Data'),
			next: nextPage,
		};
		const includePin = input.isOn('options.includePin');
		return await namingMobileForm(
			input,
			async () => await collect(bank, listing, (row) => voucherItem(row, includePin), input.limit),
		);
	},
};
