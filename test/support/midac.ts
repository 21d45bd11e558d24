import { once } from "node:events";
import { readFileSync } from "node:fs";
import { connect } from "node:net";
import { createInterface } from "node:readline";
import { expect, onTestFinished } from "vitest";
import { ROOT } from "./process.ts";
import { startServer } from "./simulator.ts";
import { Workspace } from "./workspace.ts";

export const CRANE = readFileSync(`${ROOT}examples/mc2ml/Crane.mc2ml.xml`, "utf8");
export const GREETING = '{"ConnREQ":{"HardwareType":"Test"}}{"ConnSTT":{}}';

export const crane = (xml = CRANE) => new Workspace({ "Crane.mc2ml.xml": xml });

export const startMidac = (workspace, input, ...args) =>
  startServer(workspace, ["serve", input, "--listen", "0", ...args]);

/** A raw TCP client, which has sent `opening`. */
export async function rawClient({ port }, opening = GREETING) {
  const socket = connect({ host: "127.0.0.1", port: Number(port.split(":")[2]), noDelay: true }).on("error", () => {});
  onTestFinished(() => socket.destroy());
  const messages = [];
  createInterface({ input: socket })
    .on("error", () => {})
    .on("line", (line) => messages.push(JSON.parse(line)));
  const closed = new Promise((resolve) => socket.on("close", resolve));
  await once(socket, "connect");
  socket.write(opening);
  return {
    socket,
    messages,
    closed,
    control: (Control) => socket.write(JSON.stringify({ Control })),
    sees: (expected) =>
      expect.poll(() => messages.at(-1)?.Data, { timeout: 20_000, interval: 20 }).toMatchObject(expected),
  };
}
