import { NedbankApi } from '../../credentials/NedbankApi.credentials';

/** Where the editor's Docs links lead. */
export const [REPOSITORY] = new NedbankApi().documentationUrl.split('/blob/');
