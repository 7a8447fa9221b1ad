// A tree of look-ups over the rules' guards. An event follows only the branches that its own values
// name, so rules for other types, sources or actions cost it nothing.

import { holds } from './conditions.js';
import type { Scope } from './context.js';
import { type Equality, guardsOf } from './guards.js';
import type { Reader } from './keys.js';
import { coerce, type ValueKind } from './matchers.js';
import type { Rule } from './parse.js';

interface Candidate {
  readonly rule: Rule;
  /** Reaching it proves the rule's condition. */
  readonly proven: boolean;
}

interface Branch {
  readonly read: Reader;
  readonly kind: ValueKind;
  readonly children: Map<unknown, Node>;
}

class Node {
  readonly candidates: Candidate[] = [];
  private branches: Map<string, Branch> | undefined;

  child({ probe, read, kind, value }: Equality): Node {
    this.branches ??= new Map();
    const branch = this.branches.get(probe) ?? { read, kind, children: new Map<unknown, Node>() };
    const child = branch.children.get(value) ?? new Node();
    this.branches.set(probe, branch);
    branch.children.set(value, child);
    return child;
  }

  collect(scope: Scope, found: Candidate[]): void {
    for (const candidate of this.candidates) found.push(candidate);
    if (!this.branches) return;
    for (const { read, kind, children } of this.branches.values()) {
      children.get(coerce(kind, read(scope)))?.collect(scope, found);
    }
  }
}

const inFileOrder = (a: Candidate, b: Candidate): number => a.rule.index - b.rule.index;

export class RuleIndex {
  private readonly root = new Node();

  constructor(rules: readonly Rule[]) {
    const guards = rules.flatMap((rule) => guardsOf(rule.condition).map((guard) => ({ rule, ...guard })));
    const uses = new Map<string, number>();
    for (const { equalities } of guards) {
      for (const { probe } of equalities) uses.set(probe, (uses.get(probe) ?? 0) + 1);
    }
    // With the commonest keys first, rules share their upper branches.
    const commonestFirst = (a: Equality, b: Equality): number =>
      (uses.get(b.probe) ?? 0) - (uses.get(a.probe) ?? 0) || (a.probe < b.probe ? -1 : 1);
    for (const { rule, equalities, sufficient } of guards) {
      const leaf = [...equalities].sort(commonestFirst).reduce((node, next) => node.child(next), this.root);
      leaf.candidates.push({ rule, proven: sufficient });
    }
  }

  /** The rules whose condition holds, each once and in file order. */
  matching(scope: Scope): Rule[] {
    const found: Candidate[] = [];
    this.root.collect(scope, found);
    // Most events reach one leaf, which is in order already.
    if (found.some(({ rule }, at) => at > 0 && rule.index < (found[at - 1]?.rule.index ?? 0)))
      found.sort(inFileOrder);
    const rules: Rule[] = [];
    let previous: Rule | undefined;
    for (const { rule, proven } of found) {
      if (rule !== previous && (proven || holds(rule.condition, scope))) rules.push(rule);
      previous = rule;
    }
    return rules;
  }
}
