/** Places in the renderer's lists of colours and dash patterns. */
export interface Pen {
  colour: number;
  dash: number;
  /** An earlier run, drawn faintly. */
  ghost?: boolean;
  /** The colour is the flow's, although there are several variants. */
  ofFlow?: boolean;
  /** A capture, not a simulated run. */
  observed?: boolean;
}
