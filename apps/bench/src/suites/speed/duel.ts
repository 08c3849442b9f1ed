import type { Usage } from "../../measure/command";

/** The whole processes of subcover and of what it is compared with, on the same work. */
export interface Duel {
  readonly work: string;
  readonly rival: string;
  readonly ours: Usage;
  readonly theirs: Usage;
}
