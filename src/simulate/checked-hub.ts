// Joins any number of clients to the boards on the `checked` link.
import type { Duplex } from "node:stream";
import { encode, frameReader, KIND } from "../link/frames.ts";
import type { SimulatedBoard } from "./board.ts";

const MOST_BUFFERED = 1 << 18;
const MOST_UNANSWERED = 64;

/** A client that does not read loses frames, as it would on a wire. */
function offer(client: Duplex | undefined, bytes: Buffer | string): void {
  if (client?.writable && client.writableLength < MOST_BUFFERED) client.write(bytes);
}

/** Gives the function that serves one more client. An answer goes to whoever asked; events and text go to all. */
export function checkedHub(
  boards: readonly SimulatedBoard[],
  onText: (board: SimulatedBoard, line: string) => void,
): (client: Duplex) => void {
  const clients = new Set<Duplex>();
  const lines = new Map(
    boards.map((board) => [board.board.address, { board, askers: [] as { client: Duplex; sequence: number }[] }]),
  );
  for (const { board, askers } of lines.values()) {
    const feed = frameReader(
      (frame) => {
        const asked = frame.kind === KIND.event ? -1 : askers.findIndex(({ sequence }) => sequence === frame.sequence);
        const bytes = encode(frame);
        for (const client of frame.kind === KIND.event ? clients : [askers.splice(0, asked + 1).at(-1)?.client])
          offer(client, bytes);
      },
      (line) => {
        onText(board, line);
        for (const client of clients) offer(client, `${line}\r\n`);
      },
    );
    board.serial.on("data", feed);
  }
  return (client) => {
    clients.add(client);
    client.on("close", () => clients.delete(client));
    const feed = frameReader((frame) => {
      const line = lines.get(frame.address);
      if (!line) return;
      if (line.askers.push({ client, sequence: frame.sequence }) > MOST_UNANSWERED) line.askers.shift();
      offer(line.board.serial, encode(frame));
    });
    client.on("data", (bytes: Buffer) => client.destroyed || feed(bytes));
  };
}
