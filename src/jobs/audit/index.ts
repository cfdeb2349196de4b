export { toAuditReport } from './audit-report.js';
export { listAuditLines, listOtherProblems } from './audit-text.js';
export { auditCollection } from './audit.js';
export { NoEarlierRelease } from './refs.js';
