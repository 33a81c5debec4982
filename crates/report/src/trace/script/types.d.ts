/** The JSON in the page. */
interface Page {
  run: Run;
  files: SourceFile[];
}

interface SourceFile {
  name: string;
  text: string | null;
}

/** The line and the column count from 1. A column of 0 is unknown. */
interface SourceLine {
  file: number;
  line: number;
  column: number;
}

/** What `data.rs` writes into the page. */
interface Run {
  model: string;
  isLockstep: boolean;
  weakest: string;
  processors: number;
  arrays: SharedArray[];
  steps: Step[];
  calls: Call[];
  shapes?: Shapes;
}

interface SharedArray {
  name: string;
  isScratch: boolean;
  /** How many steps had ended when it appeared. */
  born: number;
  /** Its contents then. An unwritten cell is empty. */
  cells: string[];
  structure: Structure | null;
  /** The length of a matrix's rows. */
  columns: number | null;
}

/** The variants of `pram::machine::Structure`. */
type Structure =
  | "Links"
  | "Tree"
  | "Level"
  | "Network"
  | "Matrix"
  | "Points"
  | "Chain"
  | "Polygon"
  | "Edges"
  | "Labels"
  | "EdgeLabels";

/** One of some calls side by side. It and the calls that it makes have the steps `from..to`. */
interface Call {
  parent: number | null;
  number: number;
  from: number;
  to: number;
}

interface Step {
  phase: string;
  operation: string;
  processors: number;
  /** The unit of time at which it begins. Steps of calls side by side overlap. */
  start: number;
  /** The innermost call that it is in. */
  call: number | null;
  source: SourceLine | null;
  /** If it is a part of a primitive, its line in the simulator. */
  innerSource: SourceLine | null;
  reads: [processor: number, array: number, cell: number][];
  writes: [processor: number, array: number, cell: number, value: string][];
  /** Its first forbidden read and write, in words. */
  conflicts: string[];
  forbidden: [processor: number, array: number, cell: number][];
}

interface Shapes {
  names: string[];
  /** The vertex at each position of the sorted model. */
  order: number[];
  /** Each vertex's corners, as they were given. */
  rows: string[][];
}

/** What one of a step's processors does in one unit of time. */
type Action =
  | { kind: "read"; processor: number; array: number; cell: number }
  | { kind: "write"; processor: number; array: number; cell: number; value: string }
  | { kind: "compute"; processor: number };

/** At most p actions that run together. */
interface Tick {
  actions: Action[];
  /** The unit of time that it is a part of. */
  time: number;
  /** Whether it completes a unit of time, and so adds one to the depth. */
  endsUnit: boolean;
}

/** The ticks `from..to` of one step, which the page shows at once. The step before the first is -1. */
interface Frame {
  step: number;
  from: number;
  to: number;
}

interface Costs {
  work: number;
  depth: number;
  ticks: number;
}

/** Everything that the page shows at one frame. */
interface Scene {
  run: Run;
  frame: Frame;
  /** All the ticks of the frame's step. */
  ticks: Tick[];
  /** For each array, what the frame's own ticks do to its cells. */
  marks: Map<number, Marks>[];
  /** For each array, when it was last written. See `lastWrites`. */
  writtenAt: number[];
  /** Every array before the step, and at the end of the frame. */
  before: string[][];
  after: string[][];
}

interface Marks {
  read: Set<number>;
  write: Set<number>;
  isForbidden: boolean;
}

/** What a link says. Steps and ticks count from 1, and 0 or an empty text stands for a field that is left out. */
interface Address {
  step: number;
  tick: number;
  p: number;
  skip: string[];
  view: string;
}

type Place = [x: number, y: number];

interface Picture {
  marks: Element[];
  words: string;
}

/** Draws a scene, if it has something of the painter's kind that is small enough. */
type Painter = (scene: Scene) => Picture | undefined;
