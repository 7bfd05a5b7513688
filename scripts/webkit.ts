// Finds and starts the WebKit that tests drive: WebKitGTK's MiniBrowser, on a screen of its own.

import { type ChildProcessByStdio, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Readable, Writable } from "node:stream";
import { type OptionalProgram, findOrInstall, missing } from "./programs.ts";
import { WebDriverSession } from "./webdriver.ts";

const DRIVER: OptionalProgram = {
  names: ["WebKitWebDriver"],
  debianPackage: "webkit2gtk-driver",
  variable: "WEBKIT_DRIVER",
};
const XVFB: OptionalProgram = { names: ["Xvfb"], debianPackage: "xvfb", variable: "XVFB" };

/** Why WebKit cannot be run here, if it cannot. What it needs is installed first, where that is allowed. */
export function whyNoWebKit(): string | undefined {
  if (process.platform !== "linux") return "WebKitGTK and its driver run on Linux only";
  const absent = [DRIVER, XVFB].find((program) => findOrInstall(program) === undefined);
  return absent && missing(absent);
}

type Group = ChildProcessByStdio<Writable, Readable, null>;

/**
 * Runs a program in a process group that ends, with all that the program has started, when its input closes.
 * That happens however this process ends, even if it is killed.
 */
function startGroup(program: OptionalProgram, args: string[], env = process.env): Group {
  const path = findOrInstall(program);
  if (path === undefined) throw new Error(missing(program));
  const script = '("$@"; kill 0) & read -r _; kill 0';
  return spawn("sh", ["-c", script, "sh", path, ...args], {
    detached: true,
    env,
    stdio: ["pipe", "pipe", "inherit"],
  });
}

/** Every process of the group holds its output, so that closes when the last has gone. */
async function endGroup(group: Group): Promise<void> {
  group.stdin.destroy();
  if (!group.stdout.closed) await once(group.stdout.resume(), "close");
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** Xvfb prints the number of a free display once it is ready. */
async function displayOf(xvfb: Group): Promise<string> {
  for await (const line of xvfb.stdout.iterator({ destroyOnReturn: false })) return `:${String(line).trim()}`;
  throw new Error("Xvfb did not start");
}

/** The driver gives no sign that it listens, other than by answering. */
async function untilListening(driver: Group, url: string): Promise<void> {
  while (!(await fetch(`${url}/status`).catch(() => undefined))?.ok) {
    if (driver.exitCode !== null || driver.signalCode !== null)
      throw new Error("WebKitWebDriver did not start");
    await new Promise((later) => setTimeout(later, 50));
  }
}

export interface WebKit {
  session: WebDriverSession;
  close(): Promise<void>;
}

export async function launchWebKit(): Promise<WebKit> {
  const home = mkdtempSync(join(tmpdir(), "zerosphere-webkit-"));
  const xvfb = startGroup(XVFB, ["-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1440x1000x24"]);
  let driver: Group | undefined;
  const close = async (): Promise<void> => {
    if (driver) await endGroup(driver);
    await endGroup(xvfb);
    rmSync(home, { recursive: true, force: true });
  };
  try {
    const port = await freePort();
    driver = startGroup(DRIVER, [`--port=${port}`], {
      ...process.env,
      DISPLAY: await displayOf(xvfb),
      GDK_BACKEND: "x11",
      XDG_CACHE_HOME: home,
      XDG_CONFIG_HOME: home,
      XDG_DATA_HOME: home,
      // GTK would otherwise start a session bus, which outlives the group.
      DBUS_SESSION_BUS_ADDRESS: "disabled:",
      NO_AT_BRIDGE: "1",
      // With no graphics card, compositing only costs time.
      WEBKIT_DISABLE_COMPOSITING_MODE: "1",
    });
    driver.stdout.resume();
    const url = `http://127.0.0.1:${port}`;
    await untilListening(driver, url);
    return { session: await WebDriverSession.open(url), close };
  } catch (error) {
    await close();
    throw error;
  }
}
