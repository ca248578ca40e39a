// The page. Messages change the state in shell/state.ts, and all that is on screen derives from it.
import { render, type VNode } from 'preact';
import { CaptureHeader } from './capture/header';
import { Remarks } from './capture/remarks';
import { Rivals } from './compare/rivals';
import { Stepper } from './moment/stepper';
import { OverviewStrip } from './plots/overview-strip';
import { SelectionMetrics } from './plots/selection';
import { Stack } from './plots/stack';
import { Announcer } from './shell/announcer';
import { Header } from './shell/header';
import { listen, post } from './shell/host';
import { Notices } from './shell/notices';
import { receive } from './shell/receive';
import { Sliders } from './shell/sliders';
import { hasPlots, isCapture, isLoaded, isRacing, isTight, mode } from './shell/state';
import { Tabs } from './shell/tabs';
import { Toolbar } from './shell/toolbar';
import { followView } from './shell/view';
import { isSweepShown } from './sweep/state';
import { Sweep, SweepBack } from './sweep/sweep';

function Run(): VNode {
  return (
    <>
      <Rivals />
      {isCapture.value ? <CaptureHeader /> : <Header />}
      <Sliders />
      <Toolbar />
      {hasPlots.value && <Stack />}
      {hasPlots.value && !(isTight.value && mode.value === 'compare') && <OverviewStrip />}
      {hasPlots.value && <SelectionMetrics />}
      {!isRacing.value && <Stepper />}
      <Tabs />
    </>
  );
}

function Page(): VNode {
  return (
    <>
      <Notices />
      <Remarks />
      {isSweepShown.value ? <Sweep /> : <SweepBack />}
      {!isSweepShown.value && isLoaded.value && <Run />}
      <Announcer />
    </>
  );
}

listen(receive);
render(<Page />, document.body.appendChild(document.createElement('main')));
followView();
post({ type: 'ready' });
