import { useServers } from "../network/servers.js";
import { startPlayer } from "../support/player.js";
import { describeTour, snippetAfter } from "./snippets.js";

describeTour("the tour's network", () => {
  const servers = useServers();

  test("httpGetAsync gives text and bytes", async () => {
    const player = await startPlayer();
    await player.loadSource(`${snippetAfter(/code-snippet:$/, "function httpGetAsync")}
      setCallback("init", async () => {
        print(await httpGetAsync("${servers.plain}/text", true));
        print(...new Uint8Array(await httpGetAsync("${servers.plain}/bytes", false)));
      });`);
    expect(player.printed).toEqual(["héllo ✓", "0 255 7"]);
  });
});
