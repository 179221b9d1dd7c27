import type { BooksResource } from '../operation';
import { paymentList } from './paymentList/PaymentList.resource';

export const resources: BooksResource[] = [paymentList];
