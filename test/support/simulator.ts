import { onTestFinished } from "vitest";

/** Starts a server command that ends with the test, and waits for its port. */
export async function startServer(workspace, args, options = {}) {
  const server = workspace.start(args, options);
  onTestFinished(() => server.stop());
  const [, port] = await server.printed(/listening on (\S+)\n/);
  return Object.assign(server, { port });
}

export const startSimulator = (workspace, input, ...args) =>
  startServer(workspace, ["simulate", input, ...(args.includes("--pty") ? [] : ["--listen", "127.0.0.1:0"]), ...args]);
