import type { toAuditReport } from './audit-report.js';
import type { listAuditLines } from './audit-text.js';
import type { auditCollection } from './audit.js';
import type { NoEarlierRelease } from './ends.js';

export { toAuditReport } from './audit-report.js';
export { listAuditLines } from './audit-text.js';
export { auditCollection } from './audit.js';
export { NoEarlierRelease } from './ends.js';
