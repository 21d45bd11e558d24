import { createServer } from "node:net";
import { onTestFinished } from "vitest";

/**
 * Puts an emulated device on a loopback port until the test ends. `toDevice` and `toHost` may be
 * replaced, to damage or delay what passes.
 */
export async function serve(device) {
  const line = {
    url: "",
    socket: undefined,
    /** Each chunk that the host wrote. */
    heard: [],
    onConnect: () => {},
    toDevice: (bytes) => device.send(bytes),
    toHost: (bytes) => line.socket?.write(bytes),
  };
  let output = [];
  device.stream?.on("data", (bytes) => line.toHost(bytes));
  device.onByte = (byte) => output.push(byte);
  const timer = setInterval(
    () => {
      const before = output.length;
      device.run?.(1);
      // What is sent without a pause reaches the host as one chunk.
      if (output.length === 0 || (output.length > before && output.length < 300)) return;
      line.toHost(Buffer.from(output));
      output = [];
    },
    device.run ? 0 : 1000,
  );
  const server = createServer({ noDelay: true }, (socket) => {
    line.socket = socket;
    line.onConnect();
    socket.on("error", () => {});
    socket.on("data", (bytes) => {
      line.heard.push(bytes);
      line.toDevice(bytes);
    });
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  line.url = `socket://127.0.0.1:${server.address().port}`;
  onTestFinished(() => {
    clearInterval(timer);
    device.stream?.destroy();
    line.socket?.destroy();
    server.close();
  });
  return line;
}
