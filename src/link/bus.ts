import type { Board, Use, Value } from "../model/design.ts";
import { pack, ValueError } from "../model/pack.ts";
import { sizeOf } from "../model/types.ts";
import { type Datum, unpack } from "../model/unpack.ts";
import { CheckedLink } from "./checked-link.ts";
import { BusError } from "./errors.ts";
import { askFingerprint, verifyFingerprint } from "./fingerprint.ts";
import type { Frame } from "./frames.ts";
import type { Link } from "./link.ts";
import { PacketLink } from "./packet-link.ts";
import { openPort, type Port } from "./port.ts";
import { signatureOf, type Target } from "./targets.ts";

export interface BusOptions {
  /** Seconds. */
  timeout?: number;
  baudrate?: number;
  checkFingerprint?: boolean;
  /** What a board prints between frames. */
  onText?: (line: string) => void;
}

/** `lost` counts the board's events that went missing just before this one. */
export type EventListener = (event: Target, results: Datum[], lost: number) => void;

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

async function exchange(link: Link, { address }: Board, request: Buffer, expected: readonly Value[]): Promise<Datum[]> {
  const response = await link.exchange(address, request);
  const results = unpack(expected, response);
  if (results) return results;
  link.distrust();
  const message = `a response of ${response.length} bytes does not fit the command; is the firmware built from the same XML?`;
  throw new BusError("bad-response", message, true);
}

/** One port. Calls may overlap; they are made in order. */
export class Bus {
  readonly #verified = new Set<Use>();
  readonly #lastEvents = new Map<number, number>();
  #link: Link | undefined;
  #queue: Promise<unknown> = Promise.resolve();
  #onEventFrame = (_frame: Frame): void => {};

  private constructor(
    readonly port: Port,
    private readonly options: BusOptions,
  ) {}

  static async open(port: string, options: BusOptions = {}): Promise<Bus> {
    return new Bus(await openPort(port, options.baudrate ?? 115200), options);
  }

  /** The results, in order. */
  async call(target: Target, data: readonly unknown[] = []): Promise<Datum[]> {
    const request = requestOf(target, data);
    return this.#inTurn(target, (link) => exchange(link, target.board, request, target.command.results));
  }

  /** Reads registers in as few requests as fit. */
  async readAll(getters: readonly Target[]): Promise<Datum[]> {
    const readings: Datum[] = [];
    for (let first = getters[0]; first; first = getters[readings.length]) {
      const { board, use } = first;
      const read = (link: Link): Promise<Datum[]> => {
        const [most, room] = link.capacity(board.address);
        let size = 0;
        const rest = getters.slice(readings.length, readings.length + most);
        const end = rest.findIndex((getter, index) => {
          size += sizeOf(getter.command.results);
          return (
            index > 0 &&
            (size > room || getter.board !== board || (getter.use !== use && !this.#verified.has(getter.use)))
          );
        });
        const batch = end < 0 ? rest : rest.slice(0, end);
        return exchange(
          link,
          board,
          Buffer.concat(batch.map((getter) => requestOf(getter, []))),
          batch.flatMap(({ command }) => command.results),
        );
      };
      readings.push(...(await this.#inTurn(first, read)));
    }
    return readings;
  }

  /** Passes on these events from now on. */
  onEvents(events: readonly Target[], listener: EventListener): void {
    this.#onEventFrame = ({ address, sequence, payload }: Frame): void => {
      const step = (sequence - (this.#lastEvents.get(address) ?? sequence - 1)) & 0xffff;
      this.#lastEvents.set(address, sequence);
      const event = events.find(
        ({ board, use, command }) => board.address === address && command.number + use.offset === payload[0],
      );
      const isTrusted = event && step > 0 && this.#verified.has(event.use);
      const results = isTrusted && unpack(event.command.results, payload.subarray(1));
      // A step back, or a long one to the start, is a board that restarted.
      if (event && results) listener(event, results, step < (sequence ? 0x8000 : 0x100) ? step - 1 : 0);
    };
  }

  /** Makes sure that the board answers, with the right firmware. Runs none of its code. */
  async ping(target: Target): Promise<void> {
    await this.#inTurn(target, (link) => askFingerprint(link, target.board.address));
  }

  close(): void {
    this.port.close();
  }

  #linkTo({ link, node }: Board): Link {
    const timeout = (this.options.timeout ?? 1) * 1000;
    const unasked = {
      onEventFrame: (frame: Frame) => this.#onEventFrame(frame),
      onText: this.options.onText ?? (() => {}),
    };
    this.#link ??=
      link === "checked" ? new CheckedLink(this.port, timeout, unasked) : new PacketLink(this.port, timeout);
    if ((link === "checked") === this.#link instanceof CheckedLink) return this.#link;
    throw new BusError(
      "port",
      `"${node.name}" is on the ${link} link, which cannot share ${this.port.name} with the other boards`,
    );
  }

  #inTurn<Result>({ board, use }: Target, step: (link: Link) => Promise<Result>): Promise<Result> {
    const result = this.#queue.then(async () => {
      const link = this.#linkTo(board);
      if (this.options.checkFingerprint !== false && !this.#verified.has(use))
        await verifyFingerprint(link, board, use);
      this.#verified.add(use);
      return step(link);
    });
    this.#queue = result.catch((error) => {
      // It may have restarted because it got new firmware.
      if (error instanceof BusError && error.fault === "restarted") this.#verified.clear();
    });
    return result;
  }
}
