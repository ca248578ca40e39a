// The messages of an export. The session makes the file, the page turns an SVG into a PNG, and the host saves.

import type { ExportFormat } from '../../units/export-labels';

export type { ExportFormat };

export interface ExportRequest {
  type: 'export';
  format: ExportFormat;
}

/** For the host, from the session or the page. */
export interface SaveRequest {
  type: 'save';
  name: string;
  bytes: Uint8Array<ArrayBuffer>;
}

export type ExportNews = { type: 'rasterize'; name: string; svg: string } | { type: 'export-failed'; message: string };
