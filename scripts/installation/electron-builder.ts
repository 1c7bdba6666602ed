// The project's configuration, fitted to the Electron that is at hand so that nothing is downloaded.
import { execFileSync } from 'node:child_process'
import { dirname } from 'node:path'
import type { Configuration } from 'electron-builder'
import { installedElectron } from '../../cli/electron-binary'
import configuration from '../../electron-builder'

/** An older binary has no fuse `grantFileProtocolExtraPrivileges`. */
const FILE_FUSE_SINCE = 29

export default async function fitted(): Promise<Configuration> {
  const electron = installedElectron(process.cwd())
  if (!electron) throw new Error('there is no Electron binary')
  const electronVersion = execFileSync(electron, ['--print', 'process.versions.electron'], {
    env: { ELECTRON_RUN_AS_NODE: '1' },
    encoding: 'utf8',
  }).trim()

  const config = await configuration()
  if (parseInt(electronVersion) < FILE_FUSE_SINCE) {
    delete config.electronFuses?.grantFileProtocolExtraPrivileges
  }
  return { ...config, electronDist: dirname(electron), electronVersion }
}
