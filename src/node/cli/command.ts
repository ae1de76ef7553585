import { parseArgs } from "node:util";
import type { NumberRule } from "../host/stage/options.js";

/** The command line is wrong, which gives exit status 2. */
export class UsageError extends Error {}

export interface Flag {
  /** What the help calls its value. A flag without one is a switch. */
  value?: string;
  short?: string;
  help: string;
}

export interface Command {
  name: string;
  /** What the help calls the command's one operand; empty if it takes none. */
  operand: string;
  /** What follows the operand in the usage line. */
  usage: string;
  summary: string;
  flags: Record<string, Flag>;
  /** Whether what follows `--` goes to the game. Otherwise `--` only ends the flags. */
  passesArguments?: boolean;
  /** Returns the exit status. */
  execute(line: CommandLine): Promise<number>;
}

/** The words after a command's name, checked against its flags. */
export class CommandLine {
  /** What followed `--`. */
  readonly rest: string[] = [];
  readonly #operands: string[] = [];
  readonly #flags = new Map<string, (string | undefined)[]>();

  constructor(
    private readonly command: Command,
    words: string[],
  ) {
    const flags = new Map(Object.entries({ ...command.flags, help: { short: "h" } as Partial<Flag> }));
    const options = Object.fromEntries(
      [...flags].map(([name, { value, short }]) => [
        name,
        { type: value ? ("string" as const) : ("boolean" as const), ...(short && { short }) },
      ]),
    );
    let positionals = this.#operands;
    for (const token of parseArgs({ args: words, options, strict: false, tokens: true }).tokens) {
      if (token.kind === "positional") positionals.push(token.value);
      else if (token.kind === "option") this.#addFlag(token, flags.get(token.name));
      else if (command.passesArguments) positionals = this.rest;
    }
  }

  get operand(): string {
    const [operand, extra] = this.#operands;
    if (operand === undefined) throw new UsageError(`${this.command.operand} is missing`);
    if (extra !== undefined) throw new UsageError(`"${extra}" is one argument too many`);
    return operand;
  }

  refuseOperands(): void {
    if (this.#operands.length > 0) throw new UsageError(`"${this.#operands[0]}" is one argument too many`);
  }

  has(flag: string): boolean {
    return this.#flags.has(flag);
  }

  text(flag: string): string | undefined {
    return this.#flags.get(flag)?.at(-1);
  }

  /** Each value of a flag that may be repeated. */
  texts(flag: string): string[] {
    return this.#flags.get(flag)?.filter((value) => value !== undefined) ?? [];
  }

  number(flag: string, rule: NumberRule): number | undefined {
    const text = this.text(flag);
    if (text === undefined) return undefined;
    if (text.trim() === "" || !rule.test(Number(text))) {
      throw new UsageError(`--${flag} must be ${rule.text}, not "${text}"`);
    }
    return Number(text);
  }

  #addFlag({ name, rawName, value }: { name: string; rawName: string; value?: string }, flag?: Partial<Flag>): void {
    if (!flag) throw new UsageError(`unknown option ${rawName}`);
    if (!flag.value && value !== undefined) throw new UsageError(`${rawName} takes no value`);
    if (flag.value && (value === undefined || value.startsWith("--"))) {
      throw new UsageError(`${rawName} needs a value (${flag.value})`);
    }
    this.#flags.set(name, [...this.texts(name), value]);
  }
}
