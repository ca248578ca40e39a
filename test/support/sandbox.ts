// Lets tests of the source use the sandbox that the build has made.
import { resolve } from 'node:path';
import { loadSandboxFrom } from '../../src/node/sandbox';

loadSandboxFrom(resolve('dist'));
