// Says in a word whether something is seen in a capture, is inferred from it, or cannot be told from it.
import type { VNode } from 'preact';
import type { Basis, Witness } from '../../src/panel/protocol';

const HELP: Record<Basis, string> = {
  seen: 'Read off the packets',
  inferred: 'Concluded from the packets, which do not show it themselves',
  unknown: 'The capture cannot tell',
};

export const BasisTag = ({ basis, words = basis }: { basis: Basis; words?: string }): VNode => (
  <span class={`basis ${basis}`} title={HELP[basis]}>
    {words}
  </span>
);

/** A frame's number has no spaces, as Wireshark takes it. */
export function WitnessTag({ witness }: { witness?: Witness }): VNode | null {
  if (!witness) return null;
  const { basis, frame } = witness;
  const words = frame === null ? basis : `${basis} ${basis === 'seen' ? 'in' : 'from'} frame ${frame}`;
  return (
    <>
      {' '}
      <BasisTag basis={basis} words={words} />
    </>
  );
}
