// What subcover keeps in Redis. A cluster stores keys with the same {tag} on one node, and a flow
// can only span queues that are on one node.

/** The queue that workers take jobs from, and the one that holds each round's parent. */
export const QUEUES = { jobs: "{subcover}-jobs", rounds: "{subcover}-rounds" };

/** These expire within seconds. They share BullMQ's prefix, so that one ACL pattern covers all. */
export const KEYS = {
  /** Exists while some worker can take jobs. */
  ready: "bull:{subcover}-status:ready",
  /** The error that keeps some worker from taking jobs. */
  refusal: "bull:{subcover}-status:refusal",
  /** Read or written only to see whether the server answers. */
  probe: "bull:{subcover}-status:probe",
};
