import { execFileSync, spawn } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ensureCodeServer } from './install';

export interface ServerOptions {
  /** Installed into the new profile. */
  vsix?: string;
  /** Without one anybody on this machine can connect, which suits only a test. */
  password?: string;
  settings?: Record<string, unknown>;
}

export interface Server {
  origin: string;
  /** Holds the profile, and is removed by `stop`. */
  folder: string;
  /** The profile's folder of settings and stored files. */
  userFolder: string;
  /** Replaces the user's settings and keys. */
  configure(settings?: Record<string, unknown>, keybindings?: object[]): void;
  stop(): void;
}

const OFFLINE_SETTINGS = {
  'telemetry.telemetryLevel': 'off',
  'extensions.autoCheckUpdates': false,
  'extensions.ignoreRecommendations': true,
  'workbench.enableExperiments': false,
  'workbench.startupEditor': 'none',
  'json.schemaDownload.enable': false,
  'remote.autoForwardPorts': false,
  // Otherwise each extension host keeps reading all of /proc for open ports.
  'remote.autoForwardPortsSource': 'output',
  // In newer versions the chat would take the title bar and a third of the window.
  'chat.disableAIFeatures': true,
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'git.enabled': false,
  'files.autoSave': 'off',
  'security.workspace.trust.enabled': false,
};
const FLAGS = ['telemetry', 'update-check', 'getting-started-override', 'proxy'].map((name) => `--disable-${name}`);

/** Starts code-server on 127.0.0.1 with a new profile. */
export async function startServer(options: ServerOptions): Promise<Server> {
  const { vsix, password } = options;
  const [program, ...start] = ensureCodeServer();
  const folder = mkdtempSync(join(tmpdir(), 'quern-host-'));
  const [config, data] = [join(folder, 'config.yaml'), join(folder, 'data')];
  const userFolder = join(data, 'User');
  const configure: Server['configure'] = (settings, keybindings = []) => {
    writeFileSync(join(userFolder, 'settings.json'), JSON.stringify({ ...OFFLINE_SETTINGS, ...settings }));
    writeFileSync(join(userFolder, 'keybindings.json'), JSON.stringify(keybindings));
  };
  mkdirSync(userFolder, { recursive: true });
  configure(options.settings);
  writeFileSync(config, password === undefined ? 'auth: none\n' : `auth: password\npassword: "${password}"\n`);

  // These variables would override the address and the password.
  const overriding = {
    PORT: undefined,
    PASSWORD: undefined,
    HASHED_PASSWORD: undefined,
    VSCODE_IPC_HOOK_CLI: undefined,
  };
  const env = {
    ...process.env,
    ...overriding,
    EXTENSIONS_GALLERY: '{}',
    XDG_DATA_HOME: folder,
    XDG_CONFIG_HOME: folder,
  };
  const profile = [
    ...start,
    '--config',
    config,
    '--user-data-dir',
    data,
    '--extensions-dir',
    join(folder, 'extensions'),
  ];
  if (vsix) execFileSync(program, [...profile, '--install-extension', vsix], { env });
  const flags = [...FLAGS, '--ignore-last-opened'];
  const child = spawn(program, [...profile, ...flags, '--bind-addr', '127.0.0.1:0'], { env, detached: true });

  const stop = (): void => {
    process.off('exit', stop);
    try {
      // The server leads its own process group, which holds its extension hosts.
      if (child.pid !== undefined) process.kill(-child.pid, 'SIGKILL');
    } catch {
      child.kill('SIGKILL');
    }
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  };
  process.once('exit', stop);

  const origin = await new Promise<string>((resolve, reject) => {
    let log = '';
    const watch = (chunk: Buffer): void => {
      log = (log + chunk.toString()).slice(-10_000);
      const address = /listening on (http:\/\/127\.0\.0\.1:\d+)/.exec(log)?.[1];
      if (address) resolve(address);
    };
    child.stdout.on('data', watch);
    child.stderr.on('data', watch);
    child.once('exit', () => reject(new Error(`code-server ended before it listened:\n${log}`)));
  });
  return { origin, folder, userFolder, configure, stop };
}
