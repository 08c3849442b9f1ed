import { isIP } from "node:net";
import { SubcoverError } from "@subcover/core";

/** A server's URL, and the ways to speak of it that keep its password out of messages. */
export interface ServerUrl {
  readonly href: string;
  /** Without the user and the password. */
  readonly address: string;
  /** The name that TLS asks the server for. Undefined without TLS, and for an IP address. */
  readonly servername: string | undefined;
  /** An error's message, without the password. */
  readonly explain: (error: unknown) => string;
}

/** The URL is never shown, since it may hold a password wherever it is malformed. */
function parse(url: string): URL {
  const parsed = typeof url === "string" && URL.canParse(url) ? new URL(url) : undefined;
  const sound = parsed && /^rediss?:$/.test(parsed.protocol) && parsed.hostname !== "";
  if (
    sound &&
    /^\/?\d*$/.test(parsed.pathname) &&
    parsed.hash === "" &&
    !parsed.search.includes("@")
  )
    return parsed;
  const form = "redis://[user:password@]host[:port][/database], or rediss:// for TLS";
  throw new SubcoverError(
    "option",
    `\`redis\` must be of the form ${form}, with signs in the password percent-encoded`,
  );
}

function secretsOf({ password, searchParams }: URL): string[] {
  try {
    return [password, decodeURIComponent(password), searchParams.get("password") ?? ""].filter(
      Boolean,
    );
  } catch {
    throw new SubcoverError(
      "option",
      "the password in `redis` has a % that must be written as %25",
    );
  }
}

/** A transaction that Redis discards, or a cluster that cannot start, holds the real error inside. */
function messageOf(error: unknown): string {
  const { message, code, previousErrors, lastNodeError } = error as NodeJS.ErrnoException & {
    previousErrors?: Error[];
    lastNodeError?: Error;
  };
  const inner = previousErrors?.[0] ?? lastNodeError;
  if (inner) return messageOf(inner);
  // The place in one of BullMQ's scripts helps nobody.
  return (message || (code ?? String(error))).replace(/ script: [0-9a-f]{40}, on @.*$/s, "");
}

export function serverUrl(url: string): ServerUrl {
  const parsed = parse(url);
  const secrets = secretsOf(parsed);
  const { href, protocol, host, hostname, pathname } = parsed;
  const named = !hostname.startsWith("[") && isIP(hostname) === 0;
  return {
    href,
    address: `${protocol}//${host}${pathname}`,
    servername: protocol === "rediss:" && named ? hostname : undefined,
    explain: (error) =>
      secrets.reduce((text, secret) => text.replaceAll(secret, "***"), messageOf(error)),
  };
}
