import { withOutputKeys } from '../../shared/actionNode';
import outputKeys from '../__schema__/fields.json';
import { application } from './application/Application.resource';
import { loan } from './loan/Loan.resource';

export const resources = withOutputKeys([application, loan], outputKeys);
