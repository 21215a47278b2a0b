import { randomBytes } from 'node:crypto';
import type { Query } from './database.js';

/** A row that is written in a transaction, and so tells afterwards whether that was committed. */
export class Receipt {
  readonly writer: Buffer;
  readonly serial: number;

  constructor(writer: Buffer, serial: number) {
    this.writer = writer;
    this.serial = serial;
  }

  async sign(query: Query): Promise<void> {
    await query(
      `INSERT INTO arenakit_receipts (writer, serial) VALUES (?, ?)
        ON DUPLICATE KEY UPDATE serial = VALUES(serial)`,
      this.writer,
      this.serial,
    );
  }

  async isSigned(query: Query): Promise<boolean> {
    const sql = 'SELECT 1 FROM arenakit_receipts WHERE writer = ? AND serial = ?';
    return (await query<unknown[]>(sql, this.writer, this.serial)).length > 0;
  }
}

/** A row is used again once its transaction's fate is known, so the table does not grow. */
export class Receipts {
  readonly #spent: Receipt[] = [];

  take(): Receipt {
    const spent = this.#spent.pop();
    return spent ? new Receipt(spent.writer, spent.serial + 1) : new Receipt(randomBytes(16), 1);
  }

  giveBack(receipt: Receipt): void {
    this.#spent.push(receipt);
  }

  async clear(query: Query): Promise<void> {
    for (const { writer } of this.#spent.splice(0)) {
      await query('DELETE FROM arenakit_receipts WHERE writer = ?', writer);
    }
  }
}
