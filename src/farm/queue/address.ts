import { readFileSync } from "node:fs";
import type { ConnectionOptions } from "node:tls";
import { fileError } from "../../io/files/file-error.js";
import { FarmError } from "../error.js";

/** Where a Redis server is, and how to be let in. */
export interface Address {
  /** The URL without its password, for messages. */
  readonly shown: string;
  readonly options: {
    readonly host: string;
    readonly port: number;
    readonly db: number;
    readonly username?: string;
    readonly password?: string;
    readonly tls?: ConnectionOptions;
  };
}

const TLS_FILES = ["ca", "cert", "key"];

/** No message repeats any part of a bad URL, since any part of it may be a password. */
function refuse(problem: string): never {
  throw new FarmError(`the Redis URL ${problem}. Its form is redis://user:password@host:6379/0, or rediss://… for TLS`);
}

function decoded(text: string): string | undefined {
  try {
    return decodeURIComponent(text) || undefined;
  } catch {
    return refuse("has a % that starts no escape; write it as %25");
  }
}

function tlsOptions({ searchParams }: URL): ConnectionOptions {
  const entries = [...searchParams].map(([name, value]) => {
    if (name === "servername") return [name, value];
    if (!TLS_FILES.includes(name)) refuse("has a parameter other than ca, cert, key and servername");
    try {
      return [name, readFileSync(value)];
    } catch (error) {
      throw fileError("read", value, error);
    }
  });
  return Object.fromEntries(entries);
}

export function parseAddress(given?: string): Address {
  const text = given ?? process.env.RAYLIGHT_REDIS;
  if (!text)
    throw new FarmError("no Redis server is named; give a URL such as redis://queue:6379, or set RAYLIGHT_REDIS");
  if (typeof text !== "string" || !/^rediss?:\/\//i.test(text)) refuse("must start with redis:// or rediss://");
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url?.hostname || url.hash || url.search.includes("@") || !/^(\/\d{0,5})?$/.test(url.pathname)) {
    refuse("cannot be read; in a password, write / ? and # as %2F, %3F and %23");
  }
  const isSecure = url.protocol === "rediss:";
  if (url.search && !isSecure) refuse("takes parameters only for TLS");
  const [username, password] = [decoded(url.username), decoded(url.password)];
  if (username && !password) refuse("has a user and no password; a password alone follows a colon");
  const host = url.hostname.replace(/^\[(.*)\]$/, "$1");
  const [port, db] = [Number(url.port || 6379), Number(url.pathname.slice(1))];
  // Hosted servers tell their customers apart by the name, which Node does not send unasked.
  const tls = isSecure
    ? { ...(/^[^:]*[a-z][^:]*$/i.test(host) && { servername: host }), ...tlsOptions(url) }
    : undefined;
  return {
    shown: `${url.protocol}//${username ? `${url.username}@` : ""}${url.hostname}:${port}${db ? `/${db}` : ""}`,
    options: { host, port, db, username, password, tls },
  };
}
