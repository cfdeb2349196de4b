export { toAuditReport } from './audit-report.js';
export { listAuditLines } from './audit-text.js';
export { auditCollection } from './audit.js';
export { NoEarlierRelease } from './refs.js';
