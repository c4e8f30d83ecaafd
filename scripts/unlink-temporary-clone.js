// For `npm install --global <git URL>`, npm prepares a temporary clone with a second `npm install`. That one inherits
// --global and links the clone in as the package. npm then unpacks through the link and deletes the clone, which leaves
// nothing installed. This puts back the empty folder that npm meant to unpack into.
import { existsSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';

const { npm_config_global_prefix: prefix, npm_package_name: name, _PACOTE_NO_PREPARE_: inSecondInstall } = process.env;
const here = realpathSync('.');

if (prefix && !inSecondInstall && basename(here).startsWith('git-clone')) {
  const installed = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules', name);
  if (existsSync(installed) && realpathSync(installed) === here) {
    unlinkSync(installed);
    mkdirSync(installed);
  }
}
