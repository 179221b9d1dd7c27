export const APPLICATIONS = '/lending-personal/v1/applications';
