/** What `data.rs` writes into the page. */
interface Run {
  model: string;
  isLockstep: boolean;
  weakest: string;
  processors: number;
  arrays: SharedArray[];
  steps: Step[];
  shapes?: Shapes;
}

interface SharedArray {
  name: string;
  isScratch: boolean;
  /** How many steps had ended when it appeared. */
  born: number;
  /** Its contents then. An unwritten cell is empty. */
  cells: string[];
}

interface Step {
  phase: string;
  operation: string;
  processors: number;
  /** The unit of time at which it begins. Steps of calls side by side overlap. */
  start: number;
  /** The number of each call that it is in, the outermost first. */
  call: number[];
  reads: [processor: number, array: number, cell: number][];
  writes: [processor: number, array: number, cell: number, value: string][];
  conflicts: Conflict[];
}

interface Conflict {
  array: number;
  cell: number;
  processors: [number, number];
  text: string;
}

interface Shapes {
  names: string[];
  /** The vertex at each position of the sorted model. */
  order: number[];
}

/** What one of a step's processors does in one unit of time. */
type Action =
  | { kind: "read"; processor: number; array: number; cell: number }
  | { kind: "write"; processor: number; array: number; cell: number; value: string }
  | { kind: "compute"; processor: number };

/** At most p actions that run together. */
interface Round {
  actions: Action[];
  /** The unit of time that it is a part of. */
  time: number;
  /** Whether it completes a unit of time, and so adds one to the depth. */
  endsUnit: boolean;
}

/** The rounds `from..to` of one step, which the page shows at once. The step before the first is -1. */
interface Frame {
  step: number;
  from: number;
  to: number;
}

interface Costs {
  work: number;
  depth: number;
  rounds: number;
}

/** Everything that the page shows at one frame. */
interface Scene {
  run: Run;
  frame: Frame;
  /** All the rounds of the frame's step. */
  rounds: Round[];
  /** The actions of the frame's own rounds. */
  actions: Action[];
  /** Every array before the step, and at the end of the frame. */
  before: string[][];
  after: string[][];
}
