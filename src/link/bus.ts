import { BusError } from "./errors.ts";
import type { Link } from "./link.ts";
import { PacketLink } from "./packet-link.ts";
import { openPort, type Port } from "./port.ts";
import { signatureOf, type Target } from "./targets.ts";
import { type Datum, pack, unpack, ValueError } from "./values.ts";

export interface BusOptions {
  /** Seconds. */
  timeout?: number;
  baudrate?: number;
}

/** A call's bytes. Throws a `ValueError` if the data do not fit. */
export function requestOf(target: Target, data: readonly unknown[]): Buffer {
  const { parameters, number } = target.command;
  if (data.length !== parameters.length) {
    throw new ValueError(
      `${signatureOf(target)} takes ${parameters.length} argument${parameters.length === 1 ? "" : "s"}, not ${data.length}`,
    );
  }
  return Buffer.concat([Buffer.of(number + target.use.offset), pack(parameters, data)]);
}

/** One port. Calls may overlap; they are made in order. */
export class Bus {
  readonly #link: Link;
  #queue: Promise<unknown> = Promise.resolve();

  private constructor(
    readonly port: Port,
    timeout: number,
  ) {
    this.#link = new PacketLink(port, timeout * 1000);
  }

  static async open(port: string, { timeout = 1, baudrate = 115200 }: BusOptions = {}): Promise<Bus> {
    return new Bus(await openPort(port, baudrate), timeout);
  }

  /** The results, in order. */
  async call(target: Target, data: readonly unknown[] = []): Promise<Datum[]> {
    const request = requestOf(target, data);
    const result = this.#queue.then(() => this.#exchange(target, request));
    this.#queue = result.catch(() => {});
    return result;
  }

  close(): void {
    this.port.close();
  }

  async #exchange({ board, command }: Target, request: Buffer): Promise<Datum[]> {
    const response = await this.#link.exchange(board.address, request);
    const results = unpack(command.results, response);
    if (results) return results;
    this.#link.distrust();
    const message = `a response of ${response.length} bytes does not fit the command; is the firmware built from the same XML?`;
    throw new BusError("bad-response", message, true);
  }
}
