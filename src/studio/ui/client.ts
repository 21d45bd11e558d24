import { useEffect, useState } from "preact/hooks";
import type { Problem, Push, Requests } from "../protocol.ts";
import { Signal } from "./signal.ts";

const GONE: Problem = { message: "The studio's server is not running." };
const LARGEST_MESSAGE = 4 * 2 ** 20;
const waiting = new Map<number, { resolve: (result: never) => void; reject: (problem: Problem) => void }>();
const listeners: ((push: Push) => void)[] = [];
let nextId = 0;
let socket: Promise<WebSocket>;

export const server = { isUp: true, changed: new Signal() };

function setUp(isUp: boolean): void {
  server.isUp = isUp;
  server.changed.notify();
}

function connect(): void {
  socket = new Promise((resolve, reject) => {
    const opening = new WebSocket(`ws://${location.host}/${location.search}`);
    opening.onopen = () => {
      resolve(opening);
      if (!server.isUp) for (const listener of listeners) listener({ push: "files" });
      setUp(true);
    };
    opening.onclose = () => {
      reject(GONE);
      for (const request of waiting.values()) request.reject(GONE);
      waiting.clear();
      setUp(false);
      for (const listener of listeners)
        listener({ push: "status", status: { state: "idle", message: "", isSimulated: false } });
      setTimeout(connect, 1000);
    };
    opening.onmessage = ({ data }) => {
      const message = JSON.parse(data);
      if (message.push) for (const listener of listeners) listener(message);
      else if (message.problem) waiting.get(message.id)?.reject(message.problem);
      else waiting.get(message.id)?.resolve(message.result as never);
      waiting.delete(message.id);
    };
  });
  socket.catch(() => {});
}

connect();

export const onPush = (listener: (push: Push) => void): void => void listeners.push(listener);

/** Rejects with a `Problem`. */
export async function ask<Name extends keyof Requests>(
  method: Name,
  ...args: Parameters<Requests[Name]>
): Promise<ReturnType<Requests[Name]>> {
  const open = await socket;
  const id = nextId++;
  const message = JSON.stringify({ id, method, args });
  if (open.readyState !== WebSocket.OPEN) throw GONE;
  if (new Blob([message]).size > LARGEST_MESSAGE) throw { message: "This file is too large for the studio." };
  open.send(message);
  return new Promise((resolve, reject) => waiting.set(id, { resolve, reject }));
}

/** The latest answer to a question, which is asked again whenever `keys` change. The old one shows meanwhile. */
export function useAnswer<Answer>(
  question: () => Promise<Answer> | undefined,
  keys: unknown[],
  delay = 0,
): { answer?: Answer; problem?: Problem } {
  const [state, setState] = useState<{ answer?: Answer; problem?: Problem }>({});
  useEffect(() => {
    let isCurrent = true;
    const timer = setTimeout(async () => {
      const next = await Promise.resolve(question()).then(
        (answer) => ({ answer }),
        (problem: Problem) => ({ problem }),
      );
      if (isCurrent) setState(next);
    }, delay);
    return () => {
      isCurrent = false;
      clearTimeout(timer);
    };
  }, keys);
  return state;
}
