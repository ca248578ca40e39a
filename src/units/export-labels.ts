/** What can be exported, as the panel's menu and the command's list name it. */
export const EXPORT_LABELS = {
  svg: 'Plots as SVG',
  png: 'Plots as PNG',
  html: 'Report as HTML',
  results: 'Results as CSV',
  csv: 'Trace as CSV',
  jsonl: 'Trace as JSON Lines',
  pcap: 'Trace as pcap',
  qlog: 'Trace as qlog',
};

export type ExportFormat = keyof typeof EXPORT_LABELS;

/** A capture has no text to make a report of, and is a pcap already. */
export const CAPTURE_FORMATS: ExportFormat[] = ['svg', 'png', 'csv', 'jsonl'];

/** A whole sweep has no one run to trace. */
export const SWEEP_FORMATS: ExportFormat[] = ['svg', 'png', 'html', 'results'];
