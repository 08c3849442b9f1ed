import type { Account } from "./account";

/**
 * Explains a failed import of an optional peer dependency. Write `import("x").catch(missing(…))`,
 * since bundlers let an import stay unresolved only in that form.
 * `all` names every library that `what` needs.
 */
export function missing(
  library: string,
  what: string,
  account: Account,
  all: string = library,
): (cause: unknown) => never {
  return (cause) => {
    const { code = "", message = "" } = cause as { code?: string; message?: string };
    if (!code.endsWith("MODULE_NOT_FOUND") && !message.includes(library)) throw cause;
    throw account.refusal(`reading ${what} needs a library; run: npm install ${all}`);
  };
}
