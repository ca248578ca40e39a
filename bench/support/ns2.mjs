// The speed scenarios, and the same networks for ns-2.
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { inProject, temporaryFolder } from '../../scripts/project.mjs';
import { bundle, requireProgram } from './processes.mjs';

const { readScenario } = createRequire(import.meta.url)(bundle('src', 'scenario', 'read.ts'));

const NAMES = ['linux-cubic', 'linux-fifty', 'linux-bbr', 'one-flow', 'hundred-flows', 'long-fat'];

export const speedScenarios = NAMES.map((name) => {
  const file = inProject('bench', 'scenarios', `${name}.tcp.yaml`);
  return { name, file, scenario: readScenario(readFileSync(file, 'utf8')).variants[0].scenario };
});

const CLASSIC_AGENTS = { newreno: ['TCP/Newreno', 'TCPSink'], sack: ['TCP/Sack1', 'TCPSink/Sack1'] };

function classicAgents({ tcp, start }, i) {
  const [sender, sink] = CLASSIC_AGENTS[tcp.recovery];
  const settings = {
    packetSize_: tcp.mss,
    window_: 1e6,
    windowInit_: tcp.initialWindow / tcp.mss,
    singledup_: Number(tcp.limitedTransmit),
    minrto_: tcp.timer.min,
    rtxcur_init_: tcp.timer.initial,
    tcpTick_: 0.0001,
    control_increase_: 0,
  };
  const defaults = Object.entries(settings).map(([name, value]) => `Agent/${sender} set ${name} ${value}`);
  return `${defaults.join('\n')}
set tcp(${i}) [new Agent/${sender}]
set sink [new Agent/${sink}]
$ns at ${start} "$tcp(${i}) set ssthresh_ ${tcp.ssthresh / tcp.mss}; $tcp(${i}) send -1"`;
}

/** Linux's own CUBIC, which ns-2 carries, with timestamps and delayed ACKs. It has no BBR, so CUBIC stands in for that. */
function linuxAgents({ tcp, start }, i) {
  return `set tcp(${i}) [new Agent/TCP/Linux]
$tcp(${i}) set window_ 1000000
$tcp(${i}) set packetSize_ ${tcp.mss}
$tcp(${i}) set timestamps_ true
set sink [new Agent/TCPSink/Sack1/DelAck]
$sink set ts_echo_rfc1323_ true
$sink set interval_ 40ms
$ns at 0 "$tcp(${i}) select_ca cubic"
$ns at ${start + 0.01} "$tcp(${i}) send -1"`;
}

/** The agents sit on the link's own two nodes. A link for each sender would change no result, and nearly double ns-2's work. */
function flowScript(flow, i) {
  const agents = flow.tcp.recovery in CLASSIC_AGENTS ? classicAgents : linuxAgents;
  return `${agents(flow, i)}
$ns attach-agent $near $tcp(${i})
$ns attach-agent $far $sink
$ns connect $tcp(${i}) $sink`;
}

/** The command that runs endless flows over one link in ns-2, untraced. It prints the segments sent. */
export function ns2Command({ links, flows }, duration) {
  const { rate, delay, queue } = links[0].forward;
  // ns-2 drops the arrival that would bring a queue to its limit.
  const limit = queue.packets + 1;
  const script = `remove-all-packet-headers
add-packet-header IP TCP Flags
set ns [new Simulator]
set near [$ns node]
set far [$ns node]
$ns duplex-link $near $far ${rate} ${delay} DropTail
$ns queue-limit $near $far ${limit}
$ns queue-limit $far $near ${limit}
${flows.map(flowScript).join('\n')}
proc finish {} {
  set sent 0
  foreach i [array names ::tcp] { incr sent [$::tcp($i) set ndatapack_] }
  puts $sent
  exit 0
}
$ns at ${duration} finish
$ns run
`;
  const file = join(temporaryFolder(), 'scenario.tcl');
  writeFileSync(file, script);
  return [requireProgram('ns', 'ns2'), file];
}

/** The Linux agent prints lines of its own too. */
export const segmentsOf = ({ stdout }) => Number(/^\d+$/m.exec(stdout));
