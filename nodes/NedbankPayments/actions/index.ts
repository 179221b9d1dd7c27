import type { Resource } from '../../shared/actionNode';
import { payment } from './payment/Payment.resource';
import { refund } from './refund/Refund.resource';
import { register } from './register/Register.resource';

export const resources: Resource[] = [payment, refund, register];
