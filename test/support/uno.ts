// An emulated ATmega328P that runs a real .hex file.
import { readFileSync } from "node:fs";
import * as avr from "avr8js";

export const CYCLES_PER_MS = 16_000;
const PORTS = { B: avr.portBConfig, C: avr.portCConfig, D: avr.portDConfig };

function flashImage(hexFile) {
  const flash = new Uint8Array(32 * 1024);
  for (const line of readFileSync(hexFile, "latin1").split(/\r?\n/)) {
    const record = Buffer.from(line.slice(1), "hex");
    if (record[3] === 0) flash.set(record.subarray(4, 4 + record[0]), record.readUInt16BE(1));
  }
  return new Uint16Array(flash.buffer);
}

export class Uno {
  onByte = (_byte) => {};
  lastArrival = 0;

  constructor(hexFile) {
    this.flash = flashImage(hexFile);
    this.reset();
  }

  reset() {
    this.cpu = new avr.CPU(this.flash, 2048);
    this.incoming = [];
    this.ports = Object.fromEntries(
      Object.entries(PORTS).map(([name, config]) => [name, new avr.AVRIOPort(this.cpu, config)]),
    );
    for (const timer of [avr.timer0Config, avr.timer1Config, avr.timer2Config]) new avr.AVRTimer(this.cpu, timer);
    this.usart = new avr.AVRUSART(this.cpu, avr.usart0Config, CYCLES_PER_MS * 1000);
    this.usart.onByteTransmit = (byte) => this.onByte(byte);
    this.usart.onRxComplete = () => {
      this.lastArrival = this.cpu.cycles;
      this.feed();
    };
  }

  feed() {
    if (this.incoming.length > 0 && this.usart.writeByte(this.incoming[0])) this.incoming.shift();
  }

  send(bytes) {
    this.incoming.push(...bytes);
  }

  runCycles(cycles) {
    const { cpu } = this;
    this.feed();
    for (const end = cpu.cycles + cycles; cpu.cycles < end; ) {
      avr.avrInstruction(cpu);
      cpu.tick();
    }
  }

  run(milliseconds) {
    this.runCycles(milliseconds * CYCLES_PER_MS);
  }

  /** Sends bytes, and returns all that comes back in the time given. */
  exchange(bytes, milliseconds = 10) {
    const answer = [];
    this.onByte = (byte) => answer.push(byte);
    this.send(bytes);
    this.run(milliseconds);
    return Buffer.from(answer);
  }

  /** Cycles from the arrival of a request's last byte to the first write to UDR. */
  latency(request) {
    let cycles: number | undefined;
    this.onByte = () => {
      cycles ??= this.cpu.cycles - this.lastArrival;
    };
    this.send(request);
    this.run(5);
    return cycles;
  }
}
