// What the API sends; docs/api.md describes it.

interface Entry { id: string; title: string; composer: string; bundled: boolean; engraved: boolean; takes: number; problem?: string }
interface Choice { value: string; label: string }
interface Bar { number: string; written: number; pass: number; at: number; length: number }
interface Settings {
  mode: string; start: string; loop: string; faster: number; tempo: number; lead: number; transpose: number; balance: number;
  guide: number; metronome: boolean; click?: string; leader: number; cover: boolean; mute: string[] | null; level: Record<string, number> | null;
  "start-key": string; "back-key": string;
}
interface Choices { players: { solo: string; input: string }[]; out: string; settings: Settings }
interface Piece {
  id: string; title: string; composer: string; engraved: boolean; parts: Choice[]; solos: Choice[]; bars: Bar[];
  bpm: number; choices: Choices; notice: string; earlier: { title: string; takes: number } | null;
}
interface Devices { inputs: string[]; outputs: string[]; microphones: string[]; problems: string[] }
interface Snapshot {
  state: string; bar: string; written: number; pass: number; index: number; offset: number; beat: number; quarter: number; bpm: number;
  confidence: number; levels: number[]; notes: number; overruns: number; problem: string;
}
interface News {
  piece: string; checking: boolean; route: string; now: Snapshot | null; revision: number;
  ended: { piece: string; take: string; problem: string } | null;
}
interface Take { name: string; played: string; solo: string }
interface Slip { kind: string; written: number; offset: number }
interface BarReport { bar: string; written: number; bpm: number; velocity: number; cents?: number }
interface Analysis {
  summary: string; warning: string; seconds: number;
  report: { accuracy: number; bpm: number; bars: BarReport[]; slips: Slip[]; practise: string[] };
  bars: { time: number; index: number }[];
  onsets: { time_s: number; quarter: number }[];
}
interface Passage { from: string; to: string; take: number }
/** Position, length, pitch, and 1 for a soloist's. */
type RollNote = [number, number, number, number];
interface View { element: HTMLElement; hear?(news: News): void; key?(event: KeyboardEvent): boolean; close?(): void }

interface Toolkit { setOptions(options: object): void; loadData(xml: string): boolean; getPageCount(): number; renderToSVG(page: number): string }
declare const verovio: { module: { onRuntimeInitialized: () => void }; toolkit: new () => Toolkit; enableLog(level: number): void; LOG_OFF: number };
declare function importScripts(...urls: string[]): void;
