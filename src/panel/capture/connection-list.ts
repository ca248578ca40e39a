import type { Connection } from '../../capture/connection';
import { diagnosing } from '../../capture/infer/diagnose';
import { endsOf, excerptOf, listed } from '../observed';
import type { Excerpt, ListedConnection } from '../protocol';

interface Query {
  filter: string;
  first: number;
  count: number;
}

/** Retransmissions take a diagnosis, so they are counted only for the connections that are looked at, and then kept. */
export class ConnectionList {
  private readonly retransmits = new Map<Connection, number>();

  constructor(private readonly connections: Connection[]) {}

  /** With the counts that are known by now. */
  excerpt(query: Query): Excerpt<ListedConnection> {
    const { items, ...place } = this.matching(query);
    return { ...place, items: items.map((each) => listed(each, this.retransmits.get(each) ?? null)) };
  }

  *counting(query: Query): Generator<unknown, Excerpt<ListedConnection>> {
    for (const connection of this.matching(query).items) {
      if (this.retransmits.has(connection)) continue;
      this.note(connection, (yield* diagnosing(connection)).retransmits);
      yield;
    }
    return this.excerpt(query);
  }

  note(connection: Connection, retransmits: number): void {
    this.retransmits.set(connection, retransmits);
  }

  private matching({ filter, ...range }: Query): Excerpt<Connection> {
    const wanted = filter.trim().toLowerCase();
    const fits = (connection: Connection): boolean => endsOf(connection).some((end) => end.includes(wanted));
    return excerptOf(wanted === '' ? this.connections : this.connections.filter(fits), range);
  }
}
