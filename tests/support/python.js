import { existsSync } from 'node:fs';

// Debian's pandas belongs to the system's Python, which need not be first on the PATH.
export const python = existsSync('/usr/bin/python3') ? '/usr/bin/python3' : 'python3';
