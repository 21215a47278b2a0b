import { randomBytes } from 'node:crypto';
import type { Query } from './database.js';

/** A row that a transaction writes. Later, the row shows whether the transaction was committed. */
export class Receipt {
  readonly writer: Buffer;
  readonly serial: number;

  constructor(writer: Buffer, serial: number) {
    this.writer = writer;
    this.serial = serial;
  }

  async write(query: Query): Promise<void> {
    await query(
      `INSERT INTO arenakit_receipts (writer, serial) VALUES (?, ?)
        ON DUPLICATE KEY UPDATE serial = VALUES(serial)`,
      this.writer,
      this.serial,
    );
  }

  async exists(query: Query): Promise<boolean> {
    const sql = 'SELECT 1 FROM arenakit_receipts WHERE writer = ? AND serial = ?';
    return (await query<unknown[]>(sql, this.writer, this.serial)).length > 0;
  }
}

/**
 * Hands out receipts. A row is reused once its transaction has committed, so the table stays small.
 */
export class ReceiptPool {
  readonly #released: Receipt[] = [];

  take(): Receipt {
    const released = this.#released.pop();
    return released
      ? new Receipt(released.writer, released.serial + 1)
      : new Receipt(randomBytes(16), 1);
  }

  release(receipt: Receipt): void {
    this.#released.push(receipt);
  }

  async clear(query: Query): Promise<void> {
    for (const { writer } of this.#released.splice(0)) {
      await query('DELETE FROM arenakit_receipts WHERE writer = ?', writer);
    }
  }
}
