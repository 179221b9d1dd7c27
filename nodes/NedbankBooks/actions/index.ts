import type { BooksResource } from '../operation';
import { invoice } from './invoice/Invoice.resource';
import { month } from './month/Month.resource';
import { paymentList } from './paymentList/PaymentList.resource';
import { report } from './report/Report.resource';
import { result } from './result/Result.resource';
import { statement } from './statement/Statement.resource';

export const resources: BooksResource[] = [paymentList, statement, invoice, month, report, result];
