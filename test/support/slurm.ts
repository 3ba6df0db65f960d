import { spawn, spawnSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { chmodSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { hostname, tmpdir, userInfo } from "node:os";
import { join } from "node:path";
import { until } from "./environment.js";

const DAEMONS = "/usr/sbin";

export const hasSlurm = ["munged", "slurmctld", "slurmd"].every((name) => existsSync(join(DAEMONS, name)));

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** A real Slurm of one node, on loopback and with a key of its own, so that no test can reach another cluster. */
export async function startSlurm() {
  const folder = mkdtempSync(join(tmpdir(), "slurm-"));
  chmodSync(folder, 0o755);
  const at = (name) => join(folder, name);
  const [host, { username }] = [hostname().split(".")[0], userInfo()];
  for (const name of ["state", "spool"]) mkdirSync(at(name));
  writeFileSync(at("key"), randomBytes(128), { mode: 0o600 });
  const settings = {
    ClusterName: "test",
    SlurmctldHost: `${host}(127.0.0.1)`,
    SlurmctldPort: await freePort(),
    SlurmdPort: await freePort(),
    CommunicationParameters: "NoCtldInAddrAny,NoInAddrAny",
    AuthInfo: `socket=${at("socket")}`,
    SlurmUser: username,
    SlurmdUser: username,
    StateSaveLocation: at("state"),
    SlurmdSpoolDir: at("spool"),
    SlurmctldPidFile: at("slurmctld.pid"),
    SlurmdPidFile: at("slurmd.pid"),
    SlurmctldLogFile: at("log"),
    SlurmdLogFile: at("log"),
    ProctrackType: "proctrack/linuxproc",
    TaskPlugin: "task/none",
    SlurmdParameters: "config_overrides",
    SelectType: "select/cons_tres",
    SelectTypeParameters: "CR_CPU",
    SchedulerParameters: "batch_sched_delay=0,sched_min_interval=0",
    ReturnToService: 2,
    NodeName: `${host} NodeAddr=127.0.0.1 CPUs=4 RealMemory=2000`,
    PartitionName: "all Nodes=ALL Default=YES State=UP",
  };
  writeFileSync(
    at("slurm.conf"),
    Object.entries(settings)
      .map(([key, value]) => `${key}=${value}\n`)
      .concat("PartitionName=short Nodes=ALL MaxTime=1 State=UP\n")
      .join(""),
  );

  const env = { SLURM_CONF: at("slurm.conf") };
  const options = { env: { ...process.env, ...env }, encoding: "utf8" };
  const command = (program, ...args) => spawnSync(program, args, options).stdout.trim();
  const daemons = [];
  const start = (name, ...args) => daemons.unshift(spawn(join(DAEMONS, name), args, { ...options, stdio: "ignore" }));
  async function stop() {
    for (const daemon of daemons) if (daemon.kill("SIGKILL")) await once(daemon, "exit");
    rmSync(folder, { recursive: true, force: true });
  }
  try {
    const files = ["socket", "key-file", "pid-file", "seed-file"].map(
      (name) => `--${name}=${at(name.replace("-file", ""))}`,
    );
    start("munged", "--foreground", "--force", ...files);
    await until(
      () => existsSync(at("socket")),
      () => "munged",
    );
    start("slurmctld", "-D");
    start("slurmd", "-D");
    await until(
      () => command("sinfo", "--noheader", "--format=%t") === "idle",
      () => `Slurm:\n${readFileSync(at("log"), "utf8")}`,
    );
  } catch (error) {
    await stop();
    throw error;
  }
  return { env, command, stop };
}
