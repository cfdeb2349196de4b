import type { ImpactDocument } from './impact-model.js';
import type {
  ChangelogDocument,
  CombinedDocument,
  NotesDocument,
  PortingGuideDocument,
} from './model.js';

export type ReleaseDocument =
  ChangelogDocument | NotesDocument | PortingGuideDocument | CombinedDocument | ImpactDocument;
