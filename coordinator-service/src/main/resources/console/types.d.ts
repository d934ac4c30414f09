// The parts of the public API that the console uses, as openapi/coordinator.json has them.

type Role = "ADMIN" | "ANALYST" | "CONTRIBUTOR";
type Page<T> = { items: T[]; total: number; next: number | null };
type Account = { name: string; role: Role; revoked: boolean; createdAt: string };
type Profile = { url: string; token: string; account: string };
type AuditEntry = { at: string; actor: string; action: string; detail: string };
type Item = { code: string; label: string };
type Progress = { blocksDone: number; blocksTotal: number };
type Accuracy = { errorBound: number; confidence: number; suggestedMinCount: number };
type JobRequest = { epsilon: number; top: number; minCount: number | null };

type Study = {
  id: string;
  status: "OPEN" | "CLOSING" | "CLOSED" | "FAILED" | "ERASED";
  reason: string | null;
  name: string;
  description: string;
  itemCount: number;
  itemsListed: boolean;
  match: "EXACT" | "PREFIX";
  period: { from: string; to: string } | null;
  epsilonBudget: number;
  neighbours: "REPLACE" | "ADD_REMOVE";
  maxCount: number;
  sitesPerPerson: number;
  contributors: string[] | null;
  minContributors: number;
  maxParts: number;
  rangeCheck: boolean;
  deadline: string | null;
  retainUntil: string | null;
  analysts: string[];
  consortiumId: string;
  termsDigest: string;
  epsilonSpent: number;
  epsilonRemaining: number;
  submissions: number;
  progress: Progress | null;
  waitingFor: string[];
  createdAt: string;
};

type Receipt = {
  contributor: string;
  part: string;
  status: "QUEUED" | "ACCEPTED" | "REJECTED" | "EXCLUDED" | "WITHDRAWN";
  reason: string | null;
  receivedAt: string;
};

type Job = {
  id: string;
  studyId: string;
  status: "WAITING" | "RUNNING" | "SUCCEEDED" | "FAILED" | "CANCELLED";
  reason: string | null;
  waitingFor: string[];
  progress: Progress;
  result: { items: (Item & { rank: number })[] } | null;
  parameters: JobRequest;
  privacy: { epsilon: number; delta: number };
  accuracy: Accuracy;
  cost: { bytes: number; rounds: number; millis: number };
  timeline: { at: string; event: string }[];
  createdBy: string;
  createdAt: string;
};

// The console's own types.

type Child = Node | string | null | undefined | false | Child[];
type Attributes = Record<string, string | number | boolean | null | undefined | EventListener>;
type Column<T> = [heading: string, cell: (row: T) => Child];

/** One stay on a page. `signal` aborts when the user leaves it; `show` may be called repeatedly. */
type Visit = {
  me: Account;
  id: string;
  signal: AbortSignal;
  show: (...content: Child[]) => void;
  reload: () => void;
};
