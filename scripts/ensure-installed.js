// Installs the dependencies in a fresh clone, so that `npm test` and `npm run demo` need no set-up.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';

// No dependency needs its install script, and the library's own would build what neither command uses.
if (!existsSync('node_modules'))
  execSync('npm ci --include=dev --ignore-scripts', { stdio: 'inherit' });
