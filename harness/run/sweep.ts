// What the warden runs once Plumbline has died: ends its programs, then removes its temporary files.
import { spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { setTimeout as pause } from "node:timers/promises";
import { type Family, GRACE_MS, killFamily, membersOf, signalProcess } from "./family.js";
import type { Ward } from "./warden.js";

const wards: Ward[] = JSON.parse(process.argv[2]);
const families = wards.filter((ward): ward is Family => !("path" in ward || "cancel" in ward));

const members = families.flatMap(membersOf);
const groups = families.flatMap(({ pid }) => (pid !== undefined && signalProcess(-pid, "SIGTERM") ? [-pid] : []));
for (const end = Date.now() + GRACE_MS / 2; Date.now() < end && groups.some((id) => signalProcess(id, 0)); )
  await pause(20);
for (const id of members) signalProcess(id, "SIGKILL");
for (const family of families) killFamily(family);

for (const ward of wards) if ("cancel" in ward) spawnSync(ward.cancel[0], ward.cancel.slice(1));
for (const ward of wards) if ("path" in ward) rmSync(ward.path, { recursive: true, force: true, maxRetries: 5 });
