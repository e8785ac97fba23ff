// Installs the dependencies in a fresh clone, so that `npm test` and `npm run demo` need no set-up.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';

if (!existsSync('node_modules')) execSync('npm ci --include=dev', { stdio: 'inherit' });
