import { type CommonOptions, command, respond } from "../command.js";

export default command("approve", "accept the new and changed images of this folder's last verify")
  .argument("[ids...]", "only these checks")
  .action(async (ids: string[], options: CommonOptions) => {
    const approved = (await import("../../verify/approve.js"))
      .approve(ids)
      .map(({ id, reference }) => ({ id, reference }));
    const text = (): string =>
      approved.map(({ id, reference }) => `${id} → ${reference}`).join("\n") ||
      "The last verify here left no new or changed image.";
    respond(options, { json: { approved }, text });
  });
