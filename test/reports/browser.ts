import { dirname, join } from "node:path";
import { requireOptional } from "../../harness/render/hosts/host.js";
import { packagedChromium } from "../../harness/render/hosts/packaged-chromium.js";
import { scratch } from "../support/environment.js";

/** The packaged Chromium, with no way to a network. */
export async function launchBrowser() {
  const { path, env } = await packagedChromium();
  // The package's own settings look for its fonts elsewhere, and without a font a page of text crashes.
  const fonts = scratch({
    "fonts.conf": `<fontconfig><dir>${join(dirname(path), "fonts")}</dir><cachedir>${scratch()}</cachedir></fontconfig>`,
  });
  return requireOptional("playwright-core").chromium.launch({
    executablePath: path,
    env: { ...env, FONTCONFIG_PATH: fonts },
    args: [
      "--no-zygote",
      "--disable-gpu",
      "--disable-background-networking",
      "--disable-component-update",
      "--host-resolver-rules=MAP * ~NOTFOUND",
    ],
  });
}
