import { withOutputKeys } from '../../shared/actionNode';
import keys from '../__schema__/fields.json';
import { payment } from './payment/Payment.resource';
import { paymentPage } from './paymentPage/PaymentPage.resource';
import { refund } from './refund/Refund.resource';
import { register } from './register/Register.resource';

export const resources = withOutputKeys([payment, paymentPage, refund, register], keys);
