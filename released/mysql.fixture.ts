const literal = (value: unknown): string => {
  if (value === null || typeof value === 'number') return String(value ?? 'NULL');
  const text = String(value);
  // Without a backslash, a string reads the same in every SQL mode.
  const isPlain = !text.includes('\\') && Buffer.from(text).equals(Buffer.from(value as string));
  return isPlain && !/\p{Cc}/u.test(text)
    ? `'${text.replaceAll("'", "''")}'`
    : `X'${Buffer.from(value as string).toString('hex')}'`;
};

/** Returns the SQL statements that create a database's tables and rows again. */
export async function dump(query: (sql: string) => Promise<object[]>, database: string) {
  const statements: string[] = [];
  for (const [table] of (await query(`SHOW TABLES FROM ${database}`)).map(Object.values)) {
    const [created] = await query(`SHOW CREATE TABLE ${database}.${table}`);
    statements.push(created['Create Table']);
    for (const row of await query(`SELECT * FROM ${database}.${table}`)) {
      statements.push(
        `INSERT INTO ${table} VALUES (${Object.values(row).map(literal).join(', ')})`,
      );
    }
  }
  return statements.map((statement) => `${statement};\n`).join('');
}
