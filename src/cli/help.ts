export const HELP = `AckClock simulates TCP congestion control from a *.tcp.yaml scenario, and explains real captures.

Usage
  ackclock run FILE|FOLDER...    Run every variant, print the metrics, check the expect lines
      --json                       One JSON object for each file
      --csv                        One line for each flow of each run
      --flow NAME                  Only this flow's metrics, or those of its copies
      --jobs N                     Threads for a sweep; one for each core if not given
      --shard I/N                  Only the Ith of N parts of a sweep
      --html OUT                   Also write the plots as a self-contained page
  ackclock trace FILE            Print every event of one run, or of a capture's connection
      --format FORMAT              csv, jsonl, pcap or qlog; csv unless --out has one of these endings
      --explain                    Add the reason for each change, with its numbers and source
      --out FILE                   Write there instead of standard output
  ackclock plot FILE             Draw the variants, the file's sweep, or a capture's connection as an SVG figure
      --out OUT.svg                Write there instead of standard output
      --panes A,B                  window, timer, sequence, queue, delay, rate, fairness, or this.FIELD for
                                   a field of an algorithm's class; else the file's \`plots\`
      --unit segments|bytes        For the window and sequence plots
      --from 2s --to 4.5s          Only this part of the run
      --race                       Instead: throughput against 95th-percentile round trip, a point for each variant
      --width N --height N         In pixels
    A sweep is drawn unless --panes, --unit, --from, --to, --race or a --set of a swept key asks for one run.
    The next four draw it in any case, and --set then fixes a swept key:
      --metric NAME                What to draw, such as goodput or wait_p95
      --flow NAME                  The metric of this flow, or of its copies
      --across KEY                 The swept key on the horizontal axis
      --up KEY|nothing             The second key of a heat map; nothing gives a line for each variant
      --jobs N                     Threads for a sweep; one for each core if not given
  ackclock compare FILE [A B]    Compare variants, or two files: who did better, and where they part
      --algorithms A,B             Compare these algorithms instead of the file's variants
      --json                       As one JSON object
  ackclock inspect CAPTURE       List the TCP connections of a capture, and say what held one of them back
      --json                       As one JSON object, with every connection unless --connection names one.
                                   Of more than 100, only the first has its verdict and episodes
  ackclock fit CAPTURE           Write a scenario that behaves like a connection, to ask "what if"
      --out NAME.tcp.yaml          Write there instead of standard output
  ackclock check FILE|FOLDER...  Report mistakes without running
  ackclock debug                 Serve the debug adapter on standard input and output
  ackclock --help | --version

Options
  --variant NAME     Only this variant; may be repeated. A scenario's capture is \`observed\`
  --set KEY=VALUE    Override the file and its variants, as in --set tcp.algorithm=sack; may be repeated
  --connection ID    Of a capture, as \`inspect\` numbers them; else 1, which has the most data
  --force            Replace an output file that exists, but never the input

A FILE of - is standard input. A capture is pcap or pcapng, gzipped or not, whatever its name.
Exit status: 0 fine, 1 an expectation failed, 2 bad input, or output that could not be written.
`;
