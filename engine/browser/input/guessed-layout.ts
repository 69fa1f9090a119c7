// Converts the readings of a gamepad that the browser has no mapping for to the standard mapping. Such a pad lists its
// axes in the order of its driver, with triggers and hats among the sticks. Those rest away from 0, which tells them apart.

/** The axes and buttons of a pad. In the standard mapping, the axes are the left stick's two and then the right's. */
export interface PadReading {
  axes: readonly number[];
  /** The numbers of the buttons that are down. */
  pressed: number[];
}

/** An axis is centred if it is this near to 0, and at its low end if it is below `LOW_END`. */
const CENTRED = 0.15;
const LOW_END = -0.95;
/** Some drivers report a trigger as 0 until it is first touched. It then jumps to below this value. */
const FIRST_TOUCH = -0.6;
/** After this long in the centre an axis counts as a stick's, and after this long at its low end as a trigger. */
const STICK_REST_SECONDS = 1;
const TRIGGER_REST_SECONDS = 4;
const TRIGGER_PRESSED = 0.2;
/** A hat on one axis rests above this value. It goes from -1 for up to 1 for up and left, in eight clockwise steps. */
const HAT_REST = 1.05;

const [LEFT_TRIGGER, RIGHT_TRIGGER, UP, DOWN, LEFT, RIGHT] = [6, 7, 12, 13, 14, 15];
const HAT_BUTTONS = [[UP], [UP, RIGHT], [RIGHT], [DOWN, RIGHT], [DOWN], [DOWN, LEFT], [LEFT], [UP, LEFT]];
/** The standard numbers of the buttons of Xbox and PlayStation pads under Linux, by their number of buttons. */
const LINUX_BUTTONS: Record<number, number[] | undefined> = {
  11: [0, 1, 2, 3, 4, 5, 8, 9, 16, 10, 11],
  13: [0, 1, 3, 2, 4, 5, 6, 7, 8, 9, 16, 10, 11],
};

type AxisPair = [x: number, y: number];
/** Where drivers put the right stick. With `BETWEEN_TRIGGERS`, axes 2 and 5 are the triggers. */
const AFTER_LEFT: AxisPair = [2, 3];
const BETWEEN_TRIGGERS: AxisPair = [3, 4];
const DIRECT_INPUT: AxisPair = [2, 5];

interface AxisHistory {
  kind: 'stick' | 'hat' | 'other';
  /** Whether the axis has ever been other than exactly 0. */
  hasMoved: boolean;
  /** How long it has now been in the centre, and at its low end. */
  centredSeconds: number;
  lowSeconds: number;
}

/** The layout of one pad. The guess improves as the pad is used, because a stick may be held when it is first seen. */
export class GuessedLayout {
  private readonly histories: AxisHistory[] = [];

  /** Converts a reading that was taken `seconds` after the one before. */
  standardise({ axes, pressed }: PadReading, buttonCount: number, seconds: number): PadReading {
    const before = this.rightStick();
    for (const [axis, value] of axes.entries()) this.observe(axis, value, seconds, before?.includes(axis) ?? false);
    const right = this.rightStick();
    const [x, y] = [0, 1].map((axis): number => (this.isStick(axis) ? axes[axis] : 0));
    const numbers = right === BETWEEN_TRIGGERS ? LINUX_BUTTONS[buttonCount] : undefined;
    const buttons = pressed.map((button): number => numbers?.[button] ?? button);
    if (right === BETWEEN_TRIGGERS && axes.length >= 6 && axes.length !== 7) {
      if (axes[2] > TRIGGER_PRESSED) buttons.push(LEFT_TRIGGER);
      if (axes[5] > TRIGGER_PRESSED) buttons.push(RIGHT_TRIGGER);
    }
    // With only one stick, turning matters more than stepping sideways.
    const sticks = right ? [x, y, axes[right[0]], axes[right[1]]] : [0, y, x, 0];
    return { axes: sticks, pressed: [...buttons, ...this.hatButtons(axes, right)] };
  }

  private observe(axis: number, value: number, seconds: number, isRightStick: boolean): void {
    const isCentred = Math.abs(value) <= CENTRED;
    this.histories[axis] ??= { kind: isCentred ? 'stick' : 'other', hasMoved: false, centredSeconds: 0, lowSeconds: 0 };
    const history = this.histories[axis];
    history.centredSeconds = isCentred ? history.centredSeconds + seconds : 0;
    history.lowSeconds = value < LOW_END ? history.lowSeconds + seconds : 0;
    const isFirstTouch = isRightStick && this.histories.length >= 6 && !history.hasMoved && value < FIRST_TOUCH;
    history.hasMoved ||= value !== 0;
    if (value > HAT_REST || history.kind === 'hat') history.kind = 'hat';
    // The first two axes are never triggers, and a player holds them at their ends for any length of time.
    else if (axis < 2) history.kind = isCentred ? 'stick' : history.kind;
    else if (isFirstTouch || history.lowSeconds > TRIGGER_REST_SECONDS) history.kind = 'other';
    else if (history.centredSeconds > STICK_REST_SECONDS) history.kind = 'stick';
  }

  private isStick(axis: number): boolean {
    return this.histories[axis]?.kind === 'stick';
  }

  /** Returns the first pair of axes that are both a stick's, in the order that suits the number of axes. */
  private rightStick(): AxisPair | undefined {
    const count = this.histories.length;
    const likeliest = count > 8 ? DIRECT_INPUT : count > 6 ? BETWEEN_TRIGGERS : AFTER_LEFT;
    return [likeliest, AFTER_LEFT, BETWEEN_TRIGGERS, DIRECT_INPUT].find((pair) => pair.every((it) => this.isStick(it)));
  }

  /** Returns the D-pad's buttons. A hat is either one axis, or else the last two, if they come after the sticks. */
  private hatButtons(axes: readonly number[], right: AxisPair | undefined): number[] {
    const hat = this.histories.findIndex(({ kind }): boolean => kind === 'hat');
    if (hat >= 0) return HAT_BUTTONS[Math.round((axes[hat] + 1) * 3.5)] ?? [];
    const [x, y] = [axes.length - 2, axes.length - 1];
    if (!right || x <= right[1] || !this.isStick(x) || !this.isStick(y)) return [];
    return [axes[y] === -1 && UP, axes[y] === 1 && DOWN, axes[x] === -1 && LEFT, axes[x] === 1 && RIGHT].filter(
      (button): button is number => button !== false,
    );
  }
}
