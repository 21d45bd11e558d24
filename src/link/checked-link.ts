import { randomInt } from "node:crypto";
import { BusError } from "./errors.ts";
import { encode, type Frame, frameReader, KIND, REASON } from "./frames.ts";
import { BOOT_MS, type Link, silence } from "./link.ts";
import { now, type Port } from "./port.ts";

const FIRST_RETRY_MS = 50;
const REBUILD = "is the firmware built from the same XML?";

export interface Unasked {
  onEventFrame(frame: Frame): void;
  onText(line: string): void;
}

interface Session {
  sequence: number;
  capacity: number;
  responseCapacity: number;
}

function refusal({ address, payload: [reason, code] }: Frame, repeated: boolean): BusError {
  const doubt = repeated ? "the command may have run" : "the command did not run";
  if (reason === REASON.unknownCommand)
    return new BusError("unknown-command", `address ${address} has no such command; ${REBUILD}`);
  if (reason === REASON.malformed)
    return new BusError("refused", `address ${address} refused the parameters; ${REBUILD}`);
  if (reason === REASON.failed)
    return new BusError("failed", `the code at address ${address} failed with ${code}`, true);
  if (reason === REASON.noSession)
    return new BusError("restarted", `address ${address} has restarted; ${doubt}`, repeated);
  if (reason === REASON.stale)
    return new BusError("stale", `another host is using address ${address}; ${doubt}`, repeated);
  return new BusError("bad-response", `address ${address} sent the unknown error ${reason}`, true);
}

/** A CRC on every frame, and retries that never run twice. It reads its port for as long as that is open. */
export class CheckedLink implements Link {
  readonly #sessions = new Map<number, Session>();
  readonly #lastSent = new Map<number, number>();
  #awakeBy: number;
  #onReply = (_reply: Frame | BusError): void => {};

  constructor(
    private readonly port: Port,
    private readonly timeout: number,
    unasked: Unasked,
  ) {
    this.#awakeBy = port.openedAt + BOOT_MS;
    const feed = frameReader(
      (frame) => (frame.kind === KIND.event ? unasked.onEventFrame(frame) : this.#onReply(frame)),
      unasked.onText,
    );
    const listen = async (): Promise<never> => {
      for (;;) feed(await port.read(Number.POSITIVE_INFINITY));
    };
    listen().catch((error) => this.#onReply(error));
  }

  capacity(address: number): [number, number] {
    const session = this.#sessions.get(address);
    return [session?.capacity ?? 1, session?.responseCapacity ?? 0];
  }

  /** Every frame says which request it answers, so nothing can be mistaken. */
  distrust(): void {}

  async exchange(address: number, payload: Buffer): Promise<Buffer> {
    let session = this.#sessions.get(address) ?? (await this.#greet(address));
    if (payload.length > session.capacity) {
      throw new BusError(
        "refused",
        `address ${address} takes ${session.capacity} bytes, not ${payload.length}; ${REBUILD}`,
      );
    }
    for (const deadline = now() + this.timeout; ; session = await this.#greet(address)) {
      session.sequence = (session.sequence + 1) & 0xffff;
      this.#lastSent.set(address, session.sequence);
      const request = { kind: KIND.request, address, sequence: session.sequence, payload };
      const [reply, attempts] = await this.#ask(request, [KIND.response, KIND.error], deadline);
      if (!reply) {
        const message = `no answer from address ${address} to ${attempts} tries in ${this.timeout / 1000} s; the command may have run, but not more than once`;
        throw new BusError("timeout", message, true);
      }
      if (reply.kind === KIND.response) return reply.payload;
      const error = refusal(reply, attempts > 1);
      if (error.fault === "restarted" || error.fault === "stale") this.#sessions.delete(address);
      // Another host got ahead. What was sent only once has surely not run.
      if (error.fault !== "stale" || error.mayHaveRun || now() >= deadline) throw error;
    }
  }

  async #greet(address: number): Promise<Session> {
    const random = randomInt(0x10000);
    // A board that has restarted takes this number for its last, so a retry of ours that is still on its way will be stale.
    const hello = {
      kind: KIND.hello,
      address,
      sequence: this.#lastSent.get(address) ?? random,
      payload: Buffer.alloc(0),
    };
    const [welcome] = await this.#ask(
      hello,
      [KIND.welcome],
      Math.max(now() + this.timeout, this.#awakeBy),
      2 * FIRST_RETRY_MS,
    );
    if (!welcome || welcome.payload.length < 4) throw silence(this.port, address, "checked");
    // Well past anything of an earlier host's that may still be on its way.
    const session = {
      sequence: welcome.payload.readUInt16BE() + 256 + (random & 0xff),
      capacity: welcome.payload.readUInt8(2),
      responseCapacity: welcome.payload.readUInt8(3),
    };
    this.#sessions.set(address, session);
    this.#awakeBy = 0;
    return session;
  }

  /** Sends a frame until its answer comes. Also gives how often that was. */
  async #ask(
    frame: Frame,
    kinds: number[],
    deadline: number,
    longestWait = this.timeout,
  ): Promise<[Frame | undefined, number]> {
    const encoded = encode(frame);
    const onTheWire = this.port.byteMs * (encoded.length + this.capacity(frame.address)[1]);
    for (let attempts = 1; ; attempts++) {
      const wait = Math.min(FIRST_RETRY_MS * 2 ** (attempts - 1), longestWait, this.timeout / 5);
      const patience = Math.min(onTheWire + wait, deadline - now());
      let timer: NodeJS.Timeout | undefined;
      const reply = await new Promise<Frame | undefined>((resolve, reject) => {
        this.#onReply = (found) => {
          if (found instanceof Error) reject(found);
          else if (kinds.includes(found.kind) && found.address === frame.address && found.sequence === frame.sequence)
            resolve(found);
        };
        this.port.write(encoded);
        // Timers run before input, which may have come in time while the process was busy.
        timer = setTimeout(
          () => setImmediate(() => setImmediate(() => resolve(undefined))),
          Math.max(1, Math.ceil(patience)),
        );
      }).finally(() => clearTimeout(timer));
      if (reply || now() >= deadline) return [reply, attempts];
    }
  }
}
