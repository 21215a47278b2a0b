import type { Session } from './database.js';

/** This is enough for the SQL around the values, and for a collection's name and a key. */
const OVERHEAD_BYTES = 8192;
const MOST_BYTES_PER_GROUP = 500_000;

/** Returns the size of the largest document that the database accepts in a prepared statement. */
export const largestDocument = ({ packetLimit }: Session): number => packetLimit - OVERHEAD_BYTES;

/** Returns how many bytes fit in an ordinary statement, where each takes two hexadecimal digits. */
export const bytesPerStatement = (session: Session): number =>
  Math.min(MOST_BYTES_PER_GROUP, largestDocument(session) / 2);

/** Splits the values into groups that each fit in one ordinary statement. */
export function groupsThatFit<T>(
  session: Session,
  values: readonly T[],
  sizeOf: (value: T) => number,
): T[][] {
  const groups: T[][] = [];
  let room = 0;
  for (const value of values) {
    const size = sizeOf(value);
    if (size >= room) {
      groups.push([]);
      room = bytesPerStatement(session);
    }
    groups.at(-1)?.push(value);
    room -= size;
  }
  return groups;
}
